#include "formats/rorm/authoring/sql/statement_writer.h"

#include "formats/rorm/replay/engine_choice.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

GeneratedSql StatementWriter::sqlOf(const Operation &operation)
{
    if (operation.isSound())
        std::visit([this](const auto &action) { write(action); }, operation.action);
    else
        write(Unreadable());
    if (m_givesUp)
        return {.remarks = {Tr::tr("rorm writes no SQL for this operation on %1.").arg(dialectName(m_dialect))},
                .givesUp = true};
    m_sql.remarks.removeDuplicates();
    return m_sql;
}

void StatementWriter::write(const Unreadable & /*operation*/)
{
    m_sql.remarks << Tr::tr("This operation has errors, so its SQL is not known.");
}

void StatementWriter::alter(const Node &table, const QString &action)
{
    m_sql.statements << "ALTER TABLE " + quoted(table.text) + ' ' + action + ';';
}

void StatementWriter::write(const CreateModel &operation)
{
    const Model &model = operation.model;
    QStringList columns;
    for (const Field &field : model.fields) {
        addEnumType(model.name, field);
        columns << "\n    " + column(model.name, field);
    }
    m_sql.statements << QString("CREATE TABLE %1 (%2\n)%3;")
                            .arg(quoted(model.name), columns.join(','), m_dialect == Dialect::Sqlite ? " STRICT" : "");
    for (const Field &field : model.fields)
        addTrigger(model.name, field);
}

void StatementWriter::write(const RenameModel &operation)
{
    alter(operation.table, "RENAME TO " + quoted(operation.newName.text));
}

void StatementWriter::write(const DeleteModel &operation)
{
    const QString &name = operation.table.text;
    m_sql.statements << "DROP TABLE " + (m_dialect == Dialect::Postgres ? quoted(name) : bare(name)) + ';';
}

void StatementWriter::write(const CreateField &operation)
{
    alter(operation.table, "ADD COLUMN " + column(operation.table.text, operation.field));
    addTrigger(operation.table.text, operation.field);
}

void StatementWriter::write(const RenameField &operation)
{
    alter(operation.table, "RENAME COLUMN " + quoted(operation.column.text) + " TO " + quoted(operation.newName.text));
}

void StatementWriter::write(const DeleteField &operation)
{
    alter(operation.table, "DROP COLUMN " + quoted(operation.column.text));
}

void StatementWriter::write(const CreateIndex &operation)
{
    m_givesUp = m_dialect == Dialect::MySql;
    QStringList columns;
    for (const QString &name : operation.index.columns)
        columns << quoted(name);
    m_sql.statements << QString("CREATE %1INDEX %2 ON %3 (%4);")
                            .arg(operation.index.unique ? "UNIQUE " : "",
                                 quoted(operation.index.sqlName(operation.table.text)), quoted(operation.table.text),
                                 columns.join(", "));
}

void StatementWriter::write(const DeleteIndex &operation)
{
    m_givesUp = m_dialect == Dialect::MySql;
    m_sql.statements << "DROP INDEX " + quoted(operation.index.sqlName(operation.table.text)) + ';';
}

bool StatementWriter::altersColumns()
{
    m_givesUp = m_dialect == Dialect::MySql;
    if (m_dialect == Dialect::Sqlite)
        m_sql.remarks << Tr::tr("rorm sends nothing for this operation on SQLite.");
    return m_dialect == Dialect::Postgres;
}

void StatementWriter::write(const SetFieldType &operation)
{
    const Field field{.name = operation.column.text, .type = operation.type};
    if (altersColumns())
        alter(operation.table, "ALTER COLUMN " + quoted(field.name) + " TYPE " + type(operation.table.text, field));
}

void StatementWriter::write(const SetFieldMaxLength &operation)
{
    const QString &table = operation.table.text;
    const QString &name = operation.column.text;
    if (altersColumns())
        alter(operation.table, operation.length.exists()
                                   ? "ADD " + lengthCheck(table, name, operation.length)
                                   : "DROP CONSTRAINT " + quoted(table + '_' + name + "_max_length"));
}

void StatementWriter::write(const RawSql &operation)
{
    const QString text = operation.texts.value(m_dialect).text.trimmed();
    if (text.isEmpty()) {
        m_sql.remarks << Tr::tr("This operation has no SQL for %1.").arg(dialectName(m_dialect));
        return;
    }
    if (!looksLikeSql(text))
        m_sql.remarks << Tr::tr("rorm sends this text as it is, though it does not look like SQL.");
    const QString lastLine = text.section('\n', -1);
    const bool mayEndInComment = lastLine.contains("--") || (m_dialect == Dialect::MySql && lastLine.contains('#'));
    m_sql.statements << text + (mayEndInComment ? "\n;" : text.endsWith(';') ? "" : ";");
}

} // namespace migrascope::rorm
