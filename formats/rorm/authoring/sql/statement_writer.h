#pragma once

#include "formats/rorm/model/operation.h"

namespace migrascope::rorm {

/// What rorm sends for one operation. Only the white space is ours.
struct GeneratedSql {
    /// None where rorm gives up before it sends anything.
    QStringList statements{};
    /// Whole sentences.
    QStringList remarks{};
    /// rorm does not escape a name or text here, so the engine would read a part of it as SQL.
    bool leaksText = false;
    /// rorm stops with an error here.
    bool givesUp = false;
};

/// Writes one operation.
class StatementWriter {
public:
    explicit StatementWriter(Dialect dialect) : m_dialect(dialect) {}

    GeneratedSql sqlOf(const Operation &operation);

private:
    // In statement_writer.cpp.
    void write(const Unreadable &operation);
    void write(const CreateModel &operation);
    void write(const RenameModel &operation);
    void write(const DeleteModel &operation);
    void write(const CreateField &operation);
    void write(const RenameField &operation);
    void write(const DeleteField &operation);
    void write(const CreateIndex &operation);
    void write(const DeleteIndex &operation);
    void write(const SetFieldType &operation);
    void write(const SetFieldMaxLength &operation);
    void write(const RawSql &operation);
    void alter(const Node &table, const QString &action);
    bool altersColumns();

    // In column_writer.cpp.
    QString column(const QString &table, const Field &field);
    QString type(const QString &table, const Field &field);
    QString clause(const QString &table, const Field &field, const Annotation &annotation);
    QString defaultValue(const Field &field, const Node &value);
    QString currentTime(const Field &field);
    QString lengthCheck(const QString &table, const QString &column, const Node &length);
    QString choices(const Field &field);
    void addEnumType(const QString &table, const Field &field);
    void addTrigger(const QString &table, const Field &field);

    QString quoted(const QString &name);
    QString bare(const QString &name);
    QString literal(const QString &text);

    Dialect m_dialect;
    GeneratedSql m_sql;
    bool m_givesUp = false;
};

} // namespace migrascope::rorm
