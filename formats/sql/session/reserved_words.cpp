#include "formats/sql/session/reserved_words.h"

#include "models/schema/ddl/quoting.h"

namespace migrascope::sql {

bool isReservedWord(Dialect dialect, const QString &word)
{
    if (dialect == Dialect::MySql)
        return ddl::isReservedInMySql(word);
    const auto isOfKeyword = [](QChar each) { return (each >= u'a' && each <= u'z') || each == u'_'; };
    return !word.isEmpty() && std::ranges::all_of(word, isOfKeyword) && ddl::quoted(dialect, word) != word;
}

} // namespace migrascope::sql
