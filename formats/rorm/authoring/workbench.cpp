#include "formats/rorm/authoring/workbench.h"

#include "formats/rorm/reading/operation_reader.h"

namespace migrascope::rorm {

Workbench::Workbench(const Loaded &loaded, const EditPoint &point)
    : m_loaded(loaded),
      m_point(point),
      m_cursor(tomlCursorAt(point.file, point.offset)),
      m_spelling(link() && !link()->file->hasUnknownPlace ? spellingOf(*link()->file) : spellingOf(loaded.chain))
{
}

const Link *Workbench::link() const
{
    const int index = m_point.migration;
    return index >= 0 && index < std::ssize(m_loaded.chain) ? &m_loaded.chain[index] : nullptr;
}

SourceFilePtr Workbench::styleModel() const
{
    SourceFilePtr model;
    for (const Link &each : m_loaded.chain) {
        if (&each == link())
            break;
        model = each.file->operations.empty() ? model : each.file->file;
    }
    return model;
}

Scope Workbench::scopeOf(const TomlPath &path) const
{
    const TomlNode &missing = root()[0];
    Scope scope{.table = &root(), .operation = &missing, .field = &missing};
    const TomlNode *node = &root();
    for (const TomlStep &step : path) {
        if (!step.isIndex()) {
            const QList<Key> keys = keysOf(node == scope.table ? scope.place : Place::Unknown, *node, m_spelling);
            const auto key = std::ranges::find(keys, step.key, &Key::name);
            scope.key = key == keys.end() ? std::nullopt : std::optional(*key);
        }
        node = &(*node)[step];
        if (!scope.key || scope.key->content != (step.isIndex() ? Content::Tables : Content::Table))
            continue;
        scope.place = scope.key->place;
        scope.table = node;
        if (scope.place == Place::Operation) {
            scope.operation = node;
            scope.operationIndex = step.index;
        } else if (scope.place == Place::Field) {
            scope.field = node;
        }
    }
    if (node->isTable() && node != scope.table)
        scope.place = Place::Unknown;
    return scope;
}

QString Workbench::modelOf(const TomlNode &operation) const
{
    for (const Key &key : keysOf(Place::Operation, operation, m_spelling)) {
        if (key.content == Content::Model || key.content == Content::NewModel)
            return operation[key.name].text;
    }
    return {};
}

Schema Workbench::schemaAfter(int count) const
{
    Rehearsal rehearsal(m_loaded.engine, m_point.schemaAtStart());
    const TomlNode &operations = root()["Migration"]["Operations"];
    for (int i = 0; i < std::min(count, operations.count()); ++i) {
        Reading ignored;
        rehearsal.run(readOperation(operations[i].toNode(), ignored));
    }
    return rehearsal.schema();
}

QList<TablePtr> modelsIn(const Schema &schema)
{
    QList<TablePtr> tables = schema.tables();
    tables.removeIf([](const TablePtr &table) { return table->kind != Table::Kind::Table || !table->space.isEmpty(); });
    return tables;
}

QList<const Column *> keyColumnsOf(const Table &table)
{
    QList<const Column *> columns;
    const auto add = [&](const QList<Reference> &key) {
        const Column *column = key.size() == 1 ? table.column(key.first().name) : nullptr;
        if (column && !columns.contains(column))
            columns << column;
    };
    if (table.primaryKey())
        add(table.primaryKey()->columns);
    for (const Index &index : table.indexes) {
        if (index.unique && index.predicate.isEmpty())
            add(index.columns);
    }
    return columns;
}

QList<IndexDefinition> droppableIndexesOf(const Table &table)
{
    QList<IndexDefinition> definitions;
    for (const Index &index : table.indexes) {
        IndexDefinition definition{.unique = index.unique};
        std::ranges::transform(index.columns, std::back_inserter(definition.columns), &Reference::name);
        if (index.unique || definition.sqlName(table.name) != index.name)
            definition.name = index.name.mid(table.name.size() + 1).section('_', 0, -2);
        if (!index.backsConstraint && definition.sqlName(table.name) == index.name)
            definitions << definition;
    }
    return definitions;
}

} // namespace migrascope::rorm
