#include "models/schema/ddl/postgres/enum_sql.h"

#include "models/schema/ddl/ordering.h"
#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::ddl::postgres {
namespace {

QString labelSql(const QString &label)
{
    return literal(Dialect::Postgres, label);
}

/// For each label of the shorter list, its position in the longer. The order of labels never changes.
QList<qsizetype> alignLabels(const QStringList &shorter, const QStringList &longer)
{
    QList<qsizetype> positions;
    qsizetype next = 0;
    for (qsizetype i = 0; i < shorter.size(); ++i) {
        const qsizetype found = longer.indexOf(shorter[i], next);
        const bool leavesRoom = found >= 0 && longer.size() - found >= shorter.size() - i;
        positions << (leavesRoom ? found : next);
        next = positions.last() + 1;
    }
    return positions;
}

} // namespace

QString labelsSql(const NamedObject &type)
{
    QStringList labels;
    for (const QString &label : type.values)
        labels << labelSql(label);
    return '(' + labels.join(", ") + ')';
}

Statements enumAlteration(const NamedObject &from, const NamedObject &to)
{
    Statements statements;
    const QString alter = "ALTER TYPE " + nameSql(to.space, to.name);
    const auto rename = [&](const QString &was, const QString &now) {
        statements << Statement{alter + " RENAME VALUE " + labelSql(was) + " TO " + labelSql(now)};
    };
    const bool grows = from.values.size() <= to.values.size();
    const QList<qsizetype> positions =
        grows ? alignLabels(from.values, to.values) : alignLabels(to.values, from.values);
    QList<Renaming> renamings;
    for (qsizetype i = 0; i < positions.size(); ++i)
        renamings << Renaming{from.values[grows ? i : positions[i]], to.values[grows ? positions[i] : i], rename};
    for (qsizetype i = 0; !grows && i < from.values.size(); ++i) {
        if (positions.contains(i))
            continue;
        const QString &label = from.values[i];
        const QString left = to.values.contains(label) ? spareName(label, from.values + to.values) : label;
        renamings << Renaming{label, left, rename};
        const QString message =
            Tr::tr(R"(Enum "%1" keeps the value "%2": PostgreSQL cannot remove a value from an enum.)");
        statements << Statement{
            .caveats = {Caveat{Caveat::Kind::Impossible, to.qualifiedName(), message.arg(to.qualifiedName(), left)}}};
    }
    carryOutInOrder(renamings, from.values, Qt::CaseSensitive);
    for (qsizetype i = 0; grows && i < to.values.size(); ++i) {
        if (positions.contains(i))
            continue;
        const QString place = i > 0                 ? " AFTER " + labelSql(to.values[i - 1])
                              : positions.isEmpty() ? QString()
                                                    : " BEFORE " + labelSql(to.values[positions.first()]);
        statements << Statement{alter + " ADD VALUE " + labelSql(to.values[i]) + place};
    }
    return statements;
}

} // namespace migrascope::ddl::postgres
