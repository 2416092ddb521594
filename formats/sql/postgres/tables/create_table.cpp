#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/new_table.h"

namespace migrascope::sql::postgres {
namespace {

/// The bits of LIKE's INCLUDING options.
namespace including {
constexpr int comments = 1 << 0;
constexpr int constraints = 1 << 2;
constexpr int defaults = 1 << 3;
constexpr int generated = 1 << 4;
constexpr int identity = 1 << 5;
constexpr int indexes = 1 << 6;
} // namespace including

/// Works in the server's order, on which the names that it chooses depend.
class TableCreation {
public:
    TableCreation(const Execution &run, Ast node, Table table) : m_run(run), m_node(node), m_table(std::move(table)) {}

    void create()
    {
        inheritColumns();
        for (const Ast element : m_node[m_node.is("CompositeTypeStmt") ? "coldeflist" : "tableElts"]) {
            if (element.is("ColumnDef"))
                addColumn(element);
            else if (element.is("TableLikeClause"))
                copyColumns(element);
            else
                m_constraints << ConstraintSpec::ofTable(element);
        }
        for (const auto &[position, definition] : std::as_const(m_definitions)) {
            Column column = m_table.columns.at(position);
            applyColumnOptions(m_run, m_table, column, definition);
            m_table.columns[position] = column;
        }
        setPartitioning();
        if (m_node["oncommit"] == "ONCOMMIT_DROP")
            m_run.connection.droppedOnCommit << m_table.id;
        m_run.schema.put(m_table);

        for (const ObjectId parent : std::as_const(m_table.parents))
            inheritConstraints(m_run, parent, m_table.id);
        addAll(Constraint::Kind::Check);
        addKeys();
        for (const auto &[source, options] : std::as_const(m_copied))
            copyConstraints(*source, options);
        addAll(Constraint::Kind::ForeignKey);
    }

private:
    void inheritColumns()
    {
        const bool asPartition = static_cast<bool>(m_node["partbound"]);
        for (const Ast rangeVar : m_node["inhRelations"]) {
            const TablePtr parent = requireTable(m_run, Name::ofRelation(rangeVar));
            m_table.hasUnknownColumns = m_table.hasUnknownColumns || !parent || parent->hasUnknownColumns;
            if (!parent)
                continue;
            if (asPartition != isPartitioned(*parent) || parent->kind != Table::Kind::Table ||
                (!asPartition && isPartition(*parent))) {
                const QString message =
                    asPartition ? Tr::tr("\"%1\" is not partitioned") : Tr::tr("\"%1\" cannot be inherited from");
                m_run.refuse(fault::wrongKind, m_run.statement.spanAt(rangeVar), message.arg(parent->qualifiedName()),
                             {parent->name});
            }
            m_table.parents << parent->id;
            for (const Column &column : parent->columns)
                inheritColumn(m_run, *parent, column, m_table);
        }
        if (const Ast typeName = m_node["ofTypename"]) {
            const TablePtr type = m_run.schema.table(resolveType(m_run, typeName).id);
            m_table.hasUnknownColumns = !type;
            for (const Column &column : type ? type->columns : QList<Column>())
                inheritColumn(m_run, *type, column, m_table);
            if (type)
                m_table.uses << Dependency{type->id};
        }
    }

    void addColumn(Ast definition)
    {
        const QString name = definition["colname"].text();
        const Column *inherited = m_table.column(name);
        // A partition or a typed table only adds options to the columns that it is given.
        if (!definition["typeName"]) {
            if (!requireColumn(m_run, m_table, name, definition.location()))
                return;
        } else if (inherited && inherited->inherited) {
            inheritColumn(m_run, m_table, newColumn(m_run, definition), m_table);
            findPart(m_table.columns, name)->inherited = false;
        } else if (claimColumnName(m_run, m_table, name, definition.location())) {
            m_table.columns << newColumn(m_run, definition);
        } else {
            return;
        }
        m_definitions.append({m_table.column(name) - m_table.columns.constData(), definition});
        m_constraints << ConstraintSpec::ofColumn(definition);
    }

    void copyColumns(Ast like)
    {
        const TablePtr source = requireTable(m_run, Name::ofRelation(like["relation"]));
        m_table.hasUnknownColumns = m_table.hasUnknownColumns || !source || source->hasUnknownColumns;
        if (!source)
            return;
        const int options = like["options"].number();
        for (Column column : source->columns) {
            if (const Column *own = m_table.column(column.name); own && own->inherited) {
                findPart(m_table.columns, column.name)->inherited = false;
                continue;
            }
            if (!claimColumnName(m_run, m_table, column.name, like["relation"].location()))
                continue;
            column.id = m_run.schema.newId();
            column.inherited = false;
            column.source = m_run.statement.spanAt(like);
            column.uses = transplanted(column.uses, *source, m_table);
            if ((options & (isGenerated(column) ? including::generated : including::defaults)) == 0) {
                setDefault(m_run, m_table, column, Ast(), {});
                column.properties.remove("generated");
            }
            if (isIdentity(column) && (options & including::identity) != 0)
                addOwnedSequence(m_run, m_table, column);
            else
                column.properties.remove("identity");
            if ((options & including::comments) == 0)
                column.comment.clear();
            m_table.columns << column;
        }
        m_copied.append({source, options});
    }

    void copyConstraints(const Table &source, int options)
    {
        for (Constraint check : (options & including::constraints) != 0 ? source.constraints : QList<Constraint>()) {
            if (check.kind != Constraint::Kind::Check ||
                findPart(m_run.schema.table(m_table.id)->constraints, check.name))
                continue;
            check.id = 0;
            check.columns = referencesTo(namesOf(check.columns));
            check.uses = transplanted(check.uses, source, m_table);
            editTable(m_run.schema, m_table.id, [&](Table &edited) { edited.constraints << check; });
        }
        for (const Index &index : (options & including::indexes) != 0 ? source.indexes : QList<Index>())
            addIndex(m_run, m_table.id, copyOfIndex(source, index, m_table), false);
    }

    void setPartitioning()
    {
        if (const Ast bound = m_node["partbound"])
            m_table.properties.insert("partition", boundText(m_run, bound));
        const Ast key = m_node["partspec"];
        if (!key)
            return;
        QueryResolver resolver(m_run);
        for (const Ast element : key["partParams"]) {
            resolver.expression(element["expr"], m_table);
            if (const Column *column =
                    element["name"] ? requireColumn(m_run, m_table, element["name"].text(), key.location()) : nullptr)
                m_table.uses << Dependency{m_table.id, column->id};
        }
        m_table.uses << resolver.uses();
        const QString strategy = key["strategy"].text().section('_', -1).toLower();
        m_table.properties.insert("partition by",
                                  strategy + " (" + m_run.statement.bracketedItems(key.location()).join(", ") + ')');
    }

    void addAll(Constraint::Kind kind)
    {
        for (const ConstraintSpec &spec : std::as_const(m_constraints)) {
            if (spec.kind() == kind)
                addConstraint(m_run, m_table.id, spec, false);
        }
    }

    /// The primary key goes first, and a key that repeats an earlier one only lends it its name.
    void addKeys()
    {
        QList<ConstraintSpec> specs = m_constraints;
        std::ranges::stable_partition(
            specs, [](const ConstraintSpec &spec) { return spec.kind() == Constraint::Kind::PrimaryKey; });
        QList<NewIndex> keys;
        for (const ConstraintSpec &spec : std::as_const(specs)) {
            const std::optional<NewIndex> key = spec.needsIndex() ? readKey(m_run, m_table, spec) : std::nullopt;
            if (!key)
                continue;
            const auto earlier = std::ranges::find_if(keys, [&](const NewIndex &each) {
                return isSameIndex(each.index, key->index) && each.key->properties == key->key->properties &&
                       each.key->expression == key->key->expression;
            });
            if (earlier == keys.end() || spec.kind() == Constraint::Kind::PrimaryKey)
                keys << *key;
            else if (earlier->index.name.isEmpty())
                earlier->index.name = key->index.name;
        }
        for (const NewIndex &key : std::as_const(keys))
            addIndex(m_run, m_table.id, key, false);
    }

    const Execution &m_run;
    Ast m_node;
    Table m_table;
    QList<std::pair<qsizetype, Ast>> m_definitions;
    QList<ConstraintSpec> m_constraints;
    QList<std::pair<TablePtr, int>> m_copied;
};

} // namespace

void createTable(const Execution &run, Ast node)
{
    if (const auto table =
            newTable(run, node["relation"], Table::Kind::Table, static_cast<bool>(node["if_not_exists"])))
        TableCreation(run, node, *table).create();
}

void createForeignTable(const Execution &run, Ast node)
{
    const Ast base = node["base"] ? node["base"] : node["base_stmt"];
    if (auto table = newTable(run, base["relation"], Table::Kind::Table, static_cast<bool>(base["if_not_exists"]))) {
        table->properties.insert("server", node["servername"].text());
        TableCreation(run, base, *table).create();
    }
}

void createCompositeType(const Execution &run, Ast node)
{
    if (const auto table = newTable(run, node["typevar"], Table::Kind::Structure, false))
        TableCreation(run, node, *table).create();
}

} // namespace migrascope::sql::postgres
