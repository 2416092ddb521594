#include "models/database/status/comparing/settling.h"

#include "models/database/status/comparing/definitions.h"
#include "models/database/status/comparing/properties.h"
#include "models/schema/alignment.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::database {
namespace {

class Settler {
public:
    Settler(const Schema &expected, const Schema &catalog, Dialect dialect)
        : m_expected(expected), m_catalog(catalog), m_dialect(dialect), m_expressions(dialect, catalog)
    {
    }

    Settled run()
    {
        m_result.schema = m_catalog;
        for (const TablePtr &live : m_catalog.tables()) {
            if (const TablePtr twin = m_expected.table(live->id))
                m_result.schema.put(settled(*twin, *live));
        }
        for (const NamedObjectPtr &live : m_catalog.objects()) {
            if (const NamedObjectPtr twin = m_expected.object(live->id))
                m_result.schema.put(settled(*twin, *live));
        }
        return m_result;
    }

private:
    /// Takes note of one that cannot be told.
    bool differs(Likeness likeness, const QString &noun, const QString &name)
    {
        if (likeness == Likeness::Unknown)
            m_result.uncompared << noun + ' ' + name;
        return likeness == Likeness::Different;
    }

    bool isSameKeys(const QList<Reference> &left, const QList<Reference> &right) const
    {
        const auto sensitivity = m_dialect == Dialect::Postgres ? Qt::CaseSensitive : Qt::CaseInsensitive;
        return std::ranges::equal(left, right, [&](const Reference &one, const Reference &other) {
            return one.name.compare(other.name, sensitivity) == 0;
        });
    }

    template <typename Part>
    QList<Part> settledParts(const Table &table, const QList<Part> &twins, QList<Part> parts)
    {
        for (Part &part : parts) {
            if (const Part *twin = findPart(twins, part.id))
                part = settled(*twin, part, table);
        }
        return parts;
    }

    Table settled(const Table &expected, const Table &live)
    {
        Table table = expected;
        table.kind = live.kind;
        table.parents = live.parents;
        table.comment = live.comment;
        settleProperties(table, live, m_dialect);
        if (expected.isView() != live.isView() ||
            (live.isView() &&
             differs(m_expressions.ofQuery(expected.definition, live.definition), nounOf(live), live.qualifiedName())))
            table.definition = live.definition;
        // On MySQL a view's columns follow its tables, and the server names those that are expressions.
        const bool followsTables =
            live.isView() && m_dialect == Dialect::MySql && live.columns.size() == expected.columns.size();
        if (!live.hasUnknownColumns && !followsTables)
            table.columns = settledParts(expected, expected.columns, live.columns);
        if (expected.hasUnknownColumns) {
            table.columns.removeIf([&](const Column &column) { return !findPart(expected.columns, column.id); });
            if (live.isView())
                table.columns = expected.columns;
        }
        table.constraints = settledParts(expected, expected.constraints, live.constraints);
        table.indexes = settledParts(expected, expected.indexes, live.indexes);
        return table;
    }

    Column settled(Column column, const Column &live, const Table &table)
    {
        const auto sensitivity = m_dialect == Dialect::Sqlite ? Qt::CaseInsensitive : Qt::CaseSensitive;
        const bool isTypeKnown = table.isView() ? m_dialect == Dialect::Postgres && !column.type.isEmpty()
                                                : m_dialect == Dialect::Sqlite || !column.type.isEmpty();
        if (isTypeKnown && column.type.compare(live.type, sensitivity) != 0)
            column.type = live.type;
        if (table.isView())
            return column;
        const QString name = table.qualifiedName() + '.' + column.name;
        column.comment = live.comment;
        settleProperties(column, live, m_dialect);
        if (m_dialect != Dialect::Sqlite && column.properties.contains("generated") &&
            differs(m_expressions.ofExpression(column.properties.value("generated"), live.properties.value("generated"),
                                               table.columnNames()),
                    nounOf(column), name))
            takeProperty(column, live, "generated");
        // Without explicit_defaults_for_timestamp, a bare TIMESTAMP is NOT NULL and has a default.
        if (m_dialect == Dialect::MySql && column.type.startsWith("timestamp") && !live.nullable && live.defaultValue &&
            (live.properties.contains("on update") || live.defaultValue->startsWith("'0000")) && !column.defaultValue)
            return column;
        column.nullable = live.nullable;
        if (column.defaultValue.has_value() != live.defaultValue.has_value() ||
            (live.defaultValue && differs(m_expressions.ofDefault(column, live), Tr::tr("default of"), name)))
            column.defaultValue = live.defaultValue;
        return column;
    }

    Constraint settled(Constraint key, const Constraint &live, const Table &table)
    {
        const bool isMySql = m_dialect == Dialect::MySql;
        if (!key.name.isEmpty() && !live.name.isEmpty() && !(isMySql && isNamedByMySql(key) && isNamedByMySql(live)))
            key.name = live.name;
        key.comment = live.comment;
        key.validated = live.validated;
        settleProperties(key, live, m_dialect);
        if (key.kind == Constraint::Kind::Check || key.kind == Constraint::Kind::Exclusion) {
            const QStringList columns = key.kind == Constraint::Kind::Check ? table.columnNames() : QStringList();
            if (differs(m_expressions.ofExpression(key.expression, live.expression, columns), nounOf(key),
                        key.name.isEmpty() ? table.qualifiedName() : key.name))
                key.expression = live.expression;
            return key;
        }
        if (!isSameKeys(key.columns, live.columns))
            key.columns = live.columns;
        if (!isSameKeys({key.referencedTable}, {live.referencedTable}) &&
            (key.referencedTable.id == 0 || key.referencedTable.id != live.referencedTable.id))
            key.referencedTable = live.referencedTable;
        if (live.referencedTable.id != 0 && !key.referencedColumns.isEmpty() &&
            !isSameKeys(key.referencedColumns, live.referencedColumns))
            key.referencedColumns = live.referencedColumns;
        // InnoDB has one action under two names.
        const auto meaningOf = [&](ReferentialAction action) {
            return isMySql && action == ReferentialAction::Restrict ? ReferentialAction::NoAction : action;
        };
        for (const auto action : {&Constraint::onDelete, &Constraint::onUpdate}) {
            if (meaningOf(key.*action) != meaningOf(live.*action))
                key.*action = live.*action;
        }
        return key;
    }

    Likeness likenessOfKeys(const Index &expected, const Index &live, const Table &table) const
    {
        if (expected.columns.size() != live.columns.size() || expected.predicate.isEmpty() != live.predicate.isEmpty())
            return Likeness::Different;
        Likeness verdict = live.predicate.isEmpty()
                               ? Likeness::Same
                               : m_expressions.ofExpression(expected.predicate, live.predicate, table.columnNames());
        for (qsizetype i = 0; i < live.columns.size(); ++i) {
            const Reference &left = expected.columns.at(i);
            const Reference &right = live.columns.at(i);
            if (left.id == 0 && right.id == 0)
                verdict = std::max(verdict, m_expressions.ofExpression(left.name, right.name, table.columnNames()));
            else if (left.id != right.id)
                verdict = Likeness::Different;
        }
        return verdict;
    }

    Index settled(Index index, const Index &live, const Table &table)
    {
        if (!index.properties.contains("implicit"))
            index.name = live.name;
        index.comment = live.comment;
        index.unique = live.unique;
        index.backsConstraint = live.backsConstraint;
        settleProperties(index, live, table, m_dialect);
        if (!index.backsConstraint && differs(likenessOfKeys(index, live, table), nounOf(index), index.name)) {
            index.columns = live.columns;
            index.predicate = live.predicate;
            index.uses.clear();
        }
        return index;
    }

    NamedObject settled(const NamedObject &expected, const NamedObject &live)
    {
        NamedObject object = expected;
        if (object.kind != NamedObject::Kind::Extension && m_dialect == Dialect::Postgres)
            object.comment = live.comment;
        settleProperties(object, live, m_dialect);
        if (expected.values != live.values || differs(likenessOfDefinitions(expected, live, m_expected, m_expressions),
                                                      nounOf(expected), live.qualifiedName())) {
            object.values = live.values;
            object.definition = live.definition;
        }
        return object;
    }

    const Schema &m_expected;
    const Schema &m_catalog;
    Dialect m_dialect;
    Expressions m_expressions;
    Settled m_result;
};

} // namespace

Settled settle(const Schema &expected, const Schema &catalog, Dialect dialect)
{
    return Settler(expected, catalog, dialect).run();
}

} // namespace migrascope::database
