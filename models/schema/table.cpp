#include "models/schema/table.h"

namespace migrascope {

QString actionId(ReferentialAction action)
{
    switch (action) {
    case ReferentialAction::Restrict:
        return "restrict";
    case ReferentialAction::Cascade:
        return "cascade";
    case ReferentialAction::SetNull:
        return "set null";
    case ReferentialAction::SetDefault:
        return "set default";
    case ReferentialAction::NoAction:
        break;
    }
    return "no action";
}

const Column *Table::column(const QString &columnName) const
{
    return findPart(columns, columnName);
}

const Constraint *Table::primaryKey() const
{
    const auto found = std::ranges::find(constraints, Constraint::Kind::PrimaryKey, &Constraint::kind);
    return found == constraints.end() ? nullptr : &*found;
}

QStringList Table::columnNames() const
{
    QStringList names;
    names.reserve(columns.size());
    for (const Column &each : columns)
        names << each.name;
    return names;
}

} // namespace migrascope
