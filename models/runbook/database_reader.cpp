#include "models/runbook/database_reader.h"

namespace migrascope {

tl::expected<ResultSet, EngineError> DatabaseReader::select(const QString &sql)
{
    ResultSet result;
    const auto keep = [&result](const QStringList &columns, const QVariantList &row) {
        result.columns = columns;
        result.rows.append(row);
        return true;
    };
    return forEachRow(sql, keep).map([&result] { return result; });
}

} // namespace migrascope
