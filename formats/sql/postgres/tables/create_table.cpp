#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/statements.h"
#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/constraints.h"
#include "formats/sql/postgres/tables/inheritance.h"
#include "formats/sql/postgres/tables/like.h"
#include "formats/sql/postgres/tables/new_table.h"
#include "formats/sql/postgres/tables/options.h"

namespace migrascope::sql::postgres {
namespace {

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
        setStorageOptions(m_run, m_table, m_node["options"]);
        if (m_node["oncommit"] == "ONCOMMIT_DROP")
            m_run.connection.droppedOnCommit << m_table.id;
        m_run.schema.put(m_table);

        for (const ObjectId parent : std::as_const(m_table.parents))
            inheritConstraints(m_run, parent, m_table.id);
        addAll(Constraint::Kind::Check);
        addKeys(m_run, m_table.id, m_constraints, true);
        for (const auto &[source, like] : std::as_const(m_copied))
            copyConstraintsLike(m_run, like, *source, m_table);
        addAll(Constraint::Kind::ForeignKey);
        // A new table has no rows, so NOT VALID means nothing.
        editTable(m_run.schema, m_table.id, [](Table &edited) {
            for (Constraint &constraint : edited.constraints)
                constraint.validated = true;
        });
    }

private:
    void noteSource(const TablePtr &source)
    {
        if (!source || source->hasUnknownColumns || mayHaveOtherColumns(m_run.schema, source->name))
            m_table.hasUnknownColumns = true;
    }

    void inheritColumns()
    {
        const bool asPartition = static_cast<bool>(m_node["partbound"]);
        for (const Ast rangeVar : m_node["inhRelations"]) {
            const TablePtr parent = requireTable(m_run, Name::ofRelation(rangeVar));
            noteSource(parent);
            if (!parent)
                continue;
            if (asPartition != isPartitioned(*parent) || parent->kind != Table::Kind::Table ||
                (!asPartition && isPartition(*parent))) {
                const QString message =
                    asPartition ? Tr::tr("\"%1\" is not partitioned") : Tr::tr("\"%1\" cannot be inherited from");
                m_run.refuse(fault::wrongKind, m_run.statement.spanAt(rangeVar), message.arg(parent->qualifiedName()),
                             {parent->name});
            }
            if (m_table.parents.contains(parent->id)) {
                refuseDuplicate(m_run, fault::duplicateTable, Tr::tr("parent"), Name::ofRelation(rangeVar),
                                m_table.name);
                continue;
            }
            m_table.parents << parent->id;
            for (const Column &column : parent->columns) {
                checkMerge(*parent, column);
                inheritColumn(m_run, *parent, column, m_table);
            }
            retieGeneratedColumns(*parent, m_table);
        }
        if (const Ast typeName = m_node["ofTypename"]) {
            const TablePtr type = m_run.schema.table(resolveType(m_run, typeName).id);
            m_table.hasUnknownColumns = !type;
            for (const Column &column : type ? type->columns : QList<Column>()) {
                inheritColumn(m_run, *type, column, m_table);
                m_table.columns.last().inherited = false;
            }
            if (type)
                m_table.uses << Dependency{type->id};
        }
    }

    /// Two parents cannot give one column different values, unless the table gives it a default of its own.
    void checkMerge(const Table &parent, const Column &column)
    {
        const Column *own = m_table.column(column.name);
        const auto overrides = [&](Ast element) {
            const auto isDefault = [](Ast constraint) { return constraint["contype"] == "CONSTR_DEFAULT"; };
            return element["colname"].text() == column.name &&
                   (std::ranges::any_of(element["constraints"], isDefault) ||
                    !serialBase(element["typeName"]).isEmpty());
        };
        if (!own)
            return;
        const bool defaultsDiffer = own->defaultValue && column.defaultValue && own->uses != column.uses;
        if (isGenerated(*own) != isGenerated(column) ||
            (defaultsDiffer && std::ranges::none_of(m_node["tableElts"], overrides))) {
            m_run.refuse(fault::invalidDefinition, m_run.statement.spanOfName(parent.name),
                         Tr::tr("Column \"%1\" inherits two different defaults").arg(column.name), {parent.name});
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
        noteSource(source);
        if (source) {
            copyColumnsLike(m_run, like, *source, m_table);
            m_copied.append({source, like});
        }
    }

    void setPartitioning()
    {
        if (const Ast bound = m_node["partbound"])
            m_table.properties.insert("partition", boundText(m_run, bound));
        if (const TablePtr parent = m_run.schema.table(m_table.parents.value(0)))
            checkBound(m_run, *parent, m_table.properties.value("partition"));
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
                addConstraint(m_run, m_table.id, spec, true);
        }
    }

    const Execution &m_run;
    Ast m_node;
    Table m_table;
    QList<std::pair<qsizetype, Ast>> m_definitions;
    QList<ConstraintSpec> m_constraints;
    QList<std::pair<TablePtr, Ast>> m_copied;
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
