#include "formats/rorm/replay/operation_runner.h"

#include "formats/rorm/model/linter.h"
#include "formats/rorm/replay/columns.h"
#include "formats/rorm/replay/engine_limits.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

void OperationRunner::run(const Link &link, Replay &replay, Diagnostics &sink)
{
    if (link.followsGap) {
        m_judge.excuseAll();
        replay.schema().addDoubt({link.file->dependency.span});
    }
    if (link.runs())
        run(link.file->operations, replay, sink);
}

void OperationRunner::run(std::span<const Operation> operations, Replay &replay, Diagnostics &sink)
{
    m_replay = &replay;
    m_sink = &sink;
    m_judge.beginMigration(replay);
    for (const Operation &operation : operations) {
        m_span = operation.span;
        if (!std::holds_alternative<RawSql>(operation.action))
            replay.beginStep(m_span, Tr::tr("No change"));
        std::visit([this](const auto &action) { apply(action); }, operation.action);
    }
    m_rawSql.endMigration(replay);
    m_judge.endMigration();
    m_replay = nullptr;
    m_sink = nullptr;
}

Diagnostics OperationRunner::lintModels(const Schema &latest) const
{
    Diagnostics problems;
    for (const Model *model : m_models.inOrder()) {
        // Its key may come from raw SQL, or from an operation that could not be read.
        if (const TablePtr table = latest.table({}, model->name))
            problems += lint(*model, m_judge.isExcused(model->name) || table->primaryKey() != nullptr);
    }
    return problems;
}

void OperationRunner::apply(const Unreadable &operation)
{
    m_replay->setTitle(Tr::tr("Could not be read"));
    m_judge.excuse(operation.mentions);
    if (operation.mentions.isEmpty())
        m_judge.excuseAll();
    schema().addDoubt({m_span, operation.mentions});
}

void OperationRunner::apply(const RawSql &operation)
{
    m_rawSql.run(operation, m_span, *m_replay, *m_sink);
}

void OperationRunner::apply(const CreateModel &operation)
{
    Model model = operation.model;
    if (!m_judge.isFreeTableName(model.name, model.nameSpan)) {
        for (const Field &field : model.fields)
            m_judge.excuse({field.name});
        return;
    }
    Table table;
    table.name = model.name;
    table.source = m_span;
    table.hasUnknownColumns = model.isDamaged;
    model.fields.clear();
    for (const Field &field : operation.model.fields) {
        if (addField(table, field))
            model.fields.push_back(field);
    }
    const TablePtr created = schema().put(table);
    for (const Field &field : model.fields) {
        putChoicesType(table.name, field, true);
        m_judge.checkForeignKey(*created, field);
    }
    m_models.add(std::move(model));
}

void OperationRunner::apply(const RenameModel &operation)
{
    const Node &newName = operation.newName;
    const TablePtr table = m_judge.existingTable(operation.table);
    if (!table || !m_judge.isFreeTableName(newName.text, newName.span))
        return m_judge.excuse({operation.table.text, newName.text});
    Table renamed = *table;
    renameTable(renamed, newName.text, m_dialect);
    schema().put(renamed);
    m_models.rename(table->name, newName);
}

void OperationRunner::apply(const DeleteModel &operation)
{
    m_models.remove(operation.table.text);
    const TablePtr table = m_judge.existingTable(operation.table);
    if (!table)
        return;
    m_judge.checkUnused(*table, nullptr, operation.table.span);
    m_judge.warnOfFailingSql(operation.table.span, dropTableFailure(*table, m_dialect));
    schema().remove(table->id);
}

void OperationRunner::apply(const CreateIndex &operation)
{
    const IndexDefinition &definition = operation.index;
    const TablePtr table = m_judge.existingTable(operation.table);
    Index index;
    index.name = storedName(definition.sqlName(operation.table.text), m_dialect);
    const auto exists = [&](const QString &column) {
        return m_judge.existingColumn(*table, column, definition.columnSpans.at(definition.columns.indexOf(column)));
    };
    checkMySqlHasOperation();
    if (!table || !std::ranges::all_of(definition.columns, exists))
        return m_judge.excuse({index.name});
    if (schema().tableWithIndex({}, index.name))
        return m_judge.refuse({index.name}, Diagnostic::error(rule::duplicateObject, definition.span,
                                                              Tr::tr("Index \"%1\" already exists").arg(index.name)));
    index.source = m_span;
    index.columns = referencesTo(definition.columns);
    index.unique = definition.unique;
    Table indexed = *table;
    indexed.indexes.append(index);
    schema().put(indexed);
    if (Model *model = m_models.find(table->name))
        model->indexes.push_back(definition);
}

void OperationRunner::apply(const DeleteIndex &operation)
{
    checkMySqlHasOperation();
    const QString &tableName = operation.table.text;
    const QString fullName = operation.index.sqlName(tableName);
    if (Model *model = m_models.find(tableName))
        std::erase_if(model->indexes, [&](const IndexDefinition &each) { return each.sqlName(tableName) == fullName; });

    // The SQL names only the index, which keeps its name when the table is renamed.
    const QString name = storedName(fullName, m_dialect);
    if (const TablePtr table = schema().tableWithIndex({}, name)) {
        Table changed = *table;
        changed.indexes.removeIf([&](const Index &index) { return index.name == name; });
        schema().put(changed);
    } else if (m_judge.existingTable(operation.table) && !m_judge.isExcused(tableName)) {
        m_judge.refuse({tableName, name}, Diagnostic::error(rule::unknownObject, operation.index.span,
                                                            Tr::tr("Index \"%1\" does not exist").arg(name)));
    }
}

} // namespace migrascope::rorm
