#include "formats/sql/postgres/tables/indexes.h"

#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/queries/query_resolver.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "formats/sql/postgres/tables/columns.h"

namespace migrascope::sql::postgres {
namespace {

bool isAcceptable(const Execution &run, const Table &table, const NewIndex &added)
{
    const Span span = run.statement.itemAt(added.location);
    if (added.key && added.key->kind == Constraint::Kind::PrimaryKey && table.primaryKey()) {
        run.refuse(fault::secondPrimaryKey, span,
                   Tr::tr("Table \"%1\" already has a primary key").arg(table.qualifiedName()), {table.name});
        return false;
    }
    checkIndexDefinition(run, table, added.index, span);
    const Name name{{}, added.index.name, added.location};
    if (name.name.isEmpty())
        return true;
    if (!claimRelationName(run, table.space, name))
        return false;
    if (added.key && findPart(table.constraints, name.name)) {
        refuseDuplicate(run, fault::duplicateObject, Tr::tr("constraint"), name, table.name);
        return false;
    }
    return true;
}

/// The server takes `(price)` for the column itself, also with a collation or a cast that changes nothing.
const Column *plainColumn(const Execution &run, const Table &table, Ast expression)
{
    if (expression.is("ColumnRef"))
        return table.column(expression["fields"].last().text());
    if (!expression.is("CollateClause") && !expression.is("TypeCast"))
        return nullptr;
    const Column *column = plainColumn(run, table, expression["arg"]);
    const bool converts =
        column && expression.is("TypeCast") && resolveType(run, expression["typeName"]).spelling != column->type;
    return converts ? nullptr : column;
}

void requireValues(Schema &schema, ObjectId table, const QStringList &columns, bool recurse)
{
    editTable(schema, table, [&](Table &edited) {
        for (const QString &name : columns) {
            if (Column *column = findPart(edited.columns, name))
                column->nullable = false;
        }
    });
    for (const TablePtr &child : recurse ? childrenOf(schema, table) : QList<TablePtr>())
        requireValues(schema, child->id, columns, true);
}

QMap<QString, QString> withoutStorage(const Index &index)
{
    QMap<QString, QString> properties = index.properties;
    properties.removeIf([](const auto &each) { return each.key().startsWith("with "); });
    return properties;
}

} // namespace

bool addIndexKey(const Execution &run, const Table &table, Index &index, Ast element, const QString &text, int location)
{
    Ast expression = element["expr"];
    QString name = element["name"].text();
    if (const Column *column = plainColumn(run, table, expression)) {
        name = column->name;
        expression = Ast();
    }
    if (const auto extension = installedExtension(run.schema, extensionProviding(element["opclass"].last().text())))
        index.uses << Dependency{extension->id};
    if (expression) {
        QueryResolver resolver(run);
        resolver.expression(expression, table);
        resolver.refuseSubqueries();
        resolver.refuseMutable();
        index.uses << resolver.uses();
        const QByteArray bytes = text.toUtf8();
        const Tokens tokens = Tokenizer(Dialect::Postgres, bytes).rest();
        const auto opening = std::ranges::find_if(tokens, [](const Token &token) { return token.is("("); });
        const size_t end = std::min(closingBracket(tokens, opening - tokens.begin()) + 1, tokens.size());
        index.columns << Reference{spelled(tokens.begin(), tokens.begin() + end)};
    } else {
        const Column *column = requireColumn(run, table, name, location);
        if (!column && !table.hasUnknownColumns)
            return false;
        index.columns << Reference{name, column ? column->id : 0};
    }
    QStringList options = element["collation"].names() + element["opclass"].names();
    if (element["ordering"] == "SORTBY_DESC")
        options << "desc";
    if (element["nulls_ordering"] == "SORTBY_NULLS_FIRST" || element["nulls_ordering"] == "SORTBY_NULLS_LAST")
        options << element["nulls_ordering"].text().section('_', 1).toLower().replace('_', ' ');
    if (!options.isEmpty())
        index.properties.insert(QString("key %1").arg(index.columns.size()), options.join(' '));
    return true;
}

bool addIncludedColumns(const Execution &run, const Table &table, Index &index, const QStringList &names, int location)
{
    QStringList quoted;
    for (const QString &name : names) {
        const Column *column = requireColumn(run, table, name, location);
        if (!column)
            return false;
        index.uses << Dependency{table.id, column->id};
        quoted << quotedIfNeeded(name);
    }
    if (!quoted.isEmpty())
        index.properties.insert("include", quoted.join(", "));
    return true;
}

void setPredicate(const Execution &run, const Table &table, Index &index, Ast where)
{
    if (!where)
        return;
    QueryResolver resolver(run);
    resolver.expression(where, table);
    resolver.refuseSubqueries();
    resolver.refuseMutable();
    index.uses << resolver.uses();
    index.predicate = run.statement.clause("where", where);
}

void checkIndexDefinition(const Execution &run, const Table &table, const Index &index, const Span &span)
{
    const auto isLeftOut = [&](const Dependency &used) {
        return used.object == table.id && std::ranges::count(index.columns, used.part, &Reference::id) == 0;
    };
    if (index.unique && isPartitioned(table) && std::ranges::any_of(table.uses, isLeftOut)) {
        run.refuse(
            fault::invalidDefinition, span,
            Tr::tr("A unique key of \"%1\" must include every column of its partition key").arg(table.qualifiedName()),
            {table.name});
    }
    if (!canSortKeys(run.schema, table, index))
        run.refuse(fault::typeMismatch, span, Tr::tr("A key of this index is of a type that has no order"),
                   {table.name});
    static const QStringList neverUnique{"hash", "gin", "gist", "spgist", "brin"};
    if (index.unique && neverUnique.contains(index.properties.value("using")))
        run.refuse(fault::notSupported, span, Tr::tr("Only a B-tree index can be unique"), {});
}

void addIndex(const Execution &run, ObjectId tableId, NewIndex added, bool recurse)
{
    TablePtr table = run.schema.table(tableId);
    if (!isAcceptable(run, *table, added))
        return;
    if (added.index.name.isEmpty())
        added.index.name = chosenIndexName(run, *table, added);
    added.index.backsConstraint = added.key.has_value();
    table = editTable(run.schema, tableId, [&](Table &edited) {
        edited.indexes << added.index;
        if (added.key) {
            added.key->name = added.index.name;
            added.key->columns = added.index.columns;
            edited.constraints << *added.key;
        }
    });
    if (!added.nameParts.isEmpty() && added.nameParts != namePartsOf(run.connection, table->indexes.last()))
        run.connection.formerIndexColumns.insert(table->indexes.last().id, added.nameParts);
    if (added.key && added.key->kind == Constraint::Kind::PrimaryKey)
        requireValues(run.schema, tableId, namesOf(added.index.columns), recurse);
    if (recurse && isPartitioned(*table)) {
        for (const TablePtr &partition : childrenOf(run.schema, tableId))
            shareIndex(run, *table, table->indexes.last(), partition->id);
    }
}

NewIndex copyOfIndex(const Execution &run, const Table &from, const Index &index, const Table &to)
{
    NewIndex copy{.index = index, .nameParts = namePartsOf(run.connection, index)};
    copy.index.id = 0;
    copy.index.name.clear();
    copy.index.comment.clear();
    copy.index.uses = transplanted(index.uses, from, to);
    for (Reference &key : copy.index.columns)
        key.id = key.id != 0 && to.column(key.name) ? to.column(key.name)->id : 0;
    if (const Constraint *key = keyBackedBy(from, index)) {
        copy.key = *key;
        copy.key->id = 0;
        copy.key->uses.clear();
        copy.key->comment.clear();
    }
    return copy;
}

void shareIndex(const Execution &run, const Table &parent, const Index &index, ObjectId partitionId)
{
    const TablePtr partition = run.schema.table(partitionId);
    const Dependency parentIndex{parent.id, index.id};
    for (const Index &own : partition->indexes) {
        const bool isFree = std::ranges::count(own.uses, parent.id, &Dependency::object) == 0;
        if (isFree && isSameIndex(own, index) && (own.backsConstraint || !index.backsConstraint)) {
            editTable(run.schema, partitionId,
                      [&](Table &edited) { findPart(edited.indexes, own.id)->uses << parentIndex; });
            return;
        }
    }
    NewIndex copy = copyOfIndex(run, parent, index, *partition);
    copy.index.uses << parentIndex;
    addIndex(run, partitionId, copy, true);
}

bool isSameIndex(const Index &left, const Index &right)
{
    return left.unique == right.unique && namesOf(left.columns) == namesOf(right.columns) &&
           left.predicate == right.predicate && withoutStorage(left) == withoutStorage(right);
}

bool canSortKeys(const Schema &schema, const Table &table, const Index &index)
{
    for (qsizetype i = 0; i < index.columns.size() && !index.properties.contains("using"); ++i) {
        const Column *column = findPart(table.columns, index.columns[i].id);
        if (column && !index.properties.contains(QString("key %1").arg(i + 1)) &&
            !maySort(schema, typeOf(schema, *column)))
            return false;
    }
    return true;
}

const Constraint *keyBackedBy(const Table &table, const Index &index)
{
    return index.backsConstraint ? findPart(table.constraints, index.name) : nullptr;
}

const Index *indexBehind(const Table &table, const Constraint &key)
{
    const bool isKey = key.kind != Constraint::Kind::Check && key.kind != Constraint::Kind::ForeignKey;
    return isKey ? findPart(table.indexes, key.name) : nullptr;
}

} // namespace migrascope::sql::postgres
