#pragma once

#include "formats/rorm/model/model_list.h"
#include "formats/rorm/replay/chain.h"
#include "formats/rorm/replay/judge.h"
#include "formats/rorm/replay/raw_sql_runner.h"

#include <span>

namespace migrascope::rorm {

/// Applies operations both to the database's schema and to rorm's own list of models.
class OperationRunner {
public:
    explicit OperationRunner(DialectChoice engine) : m_dialect(engine.dialect), m_judge(engine), m_rawSql(engine) {}

    /// `sink` is the one that `replay` reports to. A link that does not run changes nothing.
    void run(const Link &link, Replay &replay, Diagnostics &sink);
    void run(std::span<const Operation> operations, Replay &replay, Diagnostics &sink);

    const ModelList &models() const { return m_models; }
    /// What rorm's linter says of the models that are left in `latest`.
    Diagnostics lintModels(const Schema &latest) const;

private:
    /// A copy of the table to edit and put back, and the column in it.
    struct Target {
        Table table;
        ObjectId columnId = 0;
        /// Null where only raw SQL has made the column.
        Field *field = nullptr;

        Column &column() { return *findPart(table.columns, columnId); }
    };

    void apply(const Unreadable &operation);
    void apply(const CreateModel &operation);
    void apply(const RenameModel &operation);
    void apply(const DeleteModel &operation);
    void apply(const CreateField &operation);
    void apply(const RenameField &operation);
    void apply(const DeleteField &operation);
    void apply(const CreateIndex &operation);
    void apply(const DeleteIndex &operation);
    void apply(const SetFieldType &operation);
    void apply(const SetFieldMaxLength &operation);
    void apply(const RawSql &operation);

    Schema &schema() { return m_replay->schema(); }
    std::optional<Target> findTarget(const Node &table, const Node &column);
    /// False if the name is taken.
    bool addField(Table &table, const Field &field);
    void putChoicesType(const QString &table, const Field &field, bool rormCreatesIt);
    void checkMySqlHasOperation();

    Dialect m_dialect;
    Judge m_judge;
    RawSqlRunner m_rawSql;
    ModelList m_models;
    Replay *m_replay = nullptr;
    Diagnostics *m_sink = nullptr;
    /// Of the current operation.
    Span m_span;
};

} // namespace migrascope::rorm
