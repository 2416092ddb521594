#include "formats/rorm/replay/operation_runner.h"

#include "formats/rorm/replay/columns.h"
#include "formats/rorm/replay/engine_limits.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

std::optional<OperationRunner::Target> OperationRunner::findTarget(const Node &table, const Node &column)
{
    const TablePtr owner = m_judge.existingTable(table);
    const Column *found = owner ? m_judge.existingColumn(*owner, column.text, column.span) : nullptr;
    if (!found)
        return std::nullopt;
    Model *model = m_models.find(owner->name);
    return Target{*owner, found->id, model ? model->field(found->name) : nullptr};
}

bool OperationRunner::addField(Table &table, const Field &field)
{
    if (!m_judge.isFreeColumnName(table, field.name, field.nameSpan))
        return false;
    m_judge.warnOfFailingSql(field.nameSpan, columnFailure(table, field, m_dialect));
    addColumn(table, field, m_dialect, schema());
    return true;
}

void OperationRunner::putChoicesType(const QString &table, const Field &field, bool rormCreatesIt)
{
    if (m_dialect != Dialect::Postgres || field.type != u"choices")
        return;
    NamedObject type = choicesType(table, field);
    const bool exists = !schema().objects(NamedObject::Kind::Enum, {}, type.name).isEmpty();
    if (exists == rormCreatesIt && !schema().doubtAbout(type.name)) {
        const QString reason =
            exists ? Tr::tr("The enum type \"%1\" already exists, because rorm never drops one")
                   : Tr::tr("rorm does not create the enum type \"%1\" for a field that is added later");
        m_judge.warnOfFailingSql(field.nameSpan, reason.arg(type.name));
    }
    if (!exists && rormCreatesIt)
        schema().put(std::move(type));
}

void OperationRunner::checkMySqlHasOperation()
{
    if (m_dialect == Dialect::MySql)
        m_judge.warnOfFailingSql(m_span, Tr::tr("The releases of rorm that have this operation do not support MySQL"));
}

void OperationRunner::apply(const CreateField &operation)
{
    Field field = operation.field;
    const TablePtr table = m_judge.existingTable(operation.table);
    if (!table)
        return m_judge.excuse({field.name});
    Table widened = *table;
    if (!addField(widened, field))
        return;
    m_judge.warnOfFailingSql(field.nameSpan, addColumnFailure(field, m_dialect));
    putChoicesType(table->name, field, false);
    m_judge.checkForeignKey(*schema().put(widened), field);

    if (Model *model = m_models.find(table->name)) {
        field.wasAddedLater = true;
        std::erase_if(model->fields, [&](const Field &each) { return each.name == field.name; });
        model->fields.push_back(std::move(field));
    }
}

void OperationRunner::apply(const RenameField &operation)
{
    const Node &newName = operation.newName;
    auto target = findTarget(operation.table, operation.column);
    if (!target)
        return m_judge.excuse({newName.text});
    // A column may be renamed to its own name in another case.
    const QString oldName = std::exchange(target->column().name, {});
    const bool isFree = m_judge.isFreeColumnName(target->table, newName.text, newName.span);
    target->column().name = oldName;
    if (!isFree)
        return;
    m_judge.warnOfFailingSql(operation.column.span, renameColumnFailure(target->column(), m_dialect));
    target->column().name = newName.text;
    schema().put(target->table);

    if (!target->field)
        return;
    target->field->name = newName.text;
    target->field->nameSpan = newName.span;
    for (IndexDefinition &index : m_models.find(target->table.name)->indexes)
        std::ranges::replace(index.columns, oldName, newName.text);
}

void OperationRunner::apply(const DeleteField &operation)
{
    auto target = findTarget(operation.table, operation.column);
    if (!target)
        return;
    const Column column = target->column();
    m_judge.checkUnused(target->table, &column, operation.column.span);
    m_judge.warnOfFailingSql(operation.column.span, dropColumnFailure(target->table, column, m_dialect));
    removeColumn(target->table, column.id);
    schema().put(target->table);

    if (!target->field)
        return;
    Model &model = *m_models.find(target->table.name);
    if (target->field->has(Annotation::Kind::PrimaryKey))
        model.span = operation.column.span;
    std::erase_if(model.fields, [&](const Field &field) { return field.name == column.name; });
    std::erase_if(model.indexes, [&](const IndexDefinition &index) { return index.columns.contains(column.name); });
}

void OperationRunner::apply(const SetFieldType &operation)
{
    auto target = findTarget(operation.table, operation.column);
    if (!target)
        return;
    checkMySqlHasOperation();
    target->column().type = operation.type;
    target->column().source = m_span;
    schema().put(target->table);
    if (target->field)
        target->field->type = operation.type;
}

void OperationRunner::apply(const SetFieldMaxLength &operation)
{
    auto target = findTarget(operation.table, operation.column);
    if (!target)
        return;
    checkMySqlHasOperation();
    constexpr auto kind = Annotation::Kind::MaxLength;
    const Node &length = operation.length;
    Column &column = target->column();
    column.source = m_span;
    if (length.exists())
        column.properties.insert(nameOf(kind), length.toJson());
    else
        column.properties.remove(nameOf(kind));

    if (m_dialect == Dialect::Postgres) {
        const Constraint check = lengthCheck(target->table.name, column.name, length);
        const bool existed =
            target->table.constraints.removeIf([&](const Constraint &each) { return each.name == check.name; }) > 0;
        if (existed == length.exists() && !schema().doubtAbout(target->table.name)) {
            const QString reason =
                existed ? Tr::tr("rorm adds the constraint \"%1\", which already exists")
                        : Tr::tr("rorm drops the constraint \"%1\", which does not exist under that name");
            m_judge.warnOfFailingSql(operation.column.span, reason.arg(check.name));
        }
        if (length.exists())
            target->table.constraints.append(check);
    }
    schema().put(target->table);

    if (target->field && length.exists())
        target->field->set({kind, length.span, length});
    else if (target->field)
        std::erase_if(target->field->annotations, [](const Annotation &each) { return each.kind == kind; });
}

} // namespace migrascope::rorm
