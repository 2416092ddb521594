#include "formats/sql/sqlite/identity.h"

namespace migrascope::sql::sqlite {
namespace {

/// The ids of columns, or their names where they have none.
QStringList identities(const QList<Reference> &references, const Table &table)
{
    QStringList keys;
    for (const Reference &reference : references) {
        const Column *column = table.column(reference.name);
        keys << (column && column->id != 0 ? QString::number(column->id) : reference.name);
    }
    return keys;
}

} // namespace

void carryIdentity(const Table &earlier, Table &table, bool keepColumns)
{
    const auto carry = [&](Entity &part, const Entity &from) {
        part.id = from.id;
        part.source = keepColumns ? from.source : part.source;
    };
    carry(table, earlier);
    for (qsizetype i = 0; i < table.columns.size(); ++i) {
        const QString name = table.columns[i].name;
        const Column *old = findPart(earlier.columns, name, Qt::CaseInsensitive);
        // No statement adds one column and drops another, so this is a rename.
        if (!old && keepColumns && table.columns.size() == earlier.columns.size())
            old = &earlier.columns[i];
        const QString expression = table.columns[i].properties.value("as");
        if (old && keepColumns)
            table.columns[i] = *old;
        else if (old)
            table.columns[i].id = old->id;
        table.columns[i].name = name;
        if (!expression.isEmpty())
            table.columns[i].properties.insert("as", expression);
    }
    QList<Constraint> unmatched = earlier.constraints;
    for (Constraint &constraint : table.constraints) {
        const auto old = std::ranges::find_if(unmatched, [&](const Constraint &each) {
            return each.kind == constraint.kind &&
                   identities(each.columns, earlier) == identities(constraint.columns, table);
        });
        if (old != unmatched.end()) {
            carry(constraint, *old);
            unmatched.erase(old);
        }
    }
    for (Index &index : table.indexes) {
        if (const Index *old = findPart(earlier.indexes, index.name))
            carry(index, *old);
    }
}

} // namespace migrascope::sql::sqlite
