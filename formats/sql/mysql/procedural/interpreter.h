#pragma once

#include "formats/sql/mysql/catalog/execution.h"

namespace migrascope::sql::mysql {

/// Carries out one statement of any kind, with all that it calls.
///
/// Where replay cannot tell whether or how often a statement runs, that statement is not applied. What it could change
/// becomes uncertain, and the variables that it could set become unknown.
class Interpreter {
public:
    explicit Interpreter(Execution run) : m_run(std::move(run)) {}

    void execute(const Statement &statement);

private:
    /// A LEAVE or an exit handler on its way out to the block with this label.
    struct Exit {
        QString label;
        bool isCertain = true;
    };

    struct ActiveHandler {
        const Handler *handler;
        QString blockLabel;
    };

    bool isCertain() const { return m_isCertain && m_exits.isEmpty(); }
    bool hasLeft() const { return std::ranges::any_of(m_exits, &Exit::isCertain); }
    void execute(const Statements &statements, bool isCertain = true);
    void executeCatching(const Statement &statement);
    void dispatch(const Statement &statement);
    void assign(const QString &variable, const Value &value);
    /// Runs statements that stand elsewhere, and reports their problems at the statement at hand.
    /// `parameters` is null unless they are the body of a procedure.
    void executeElsewhere(const Statements &statements, Values *parameters, bool isCertain);
    void executeText(const Value &text);

    void step(const Utility &statement);
    void step(const Unread &statement, const std::optional<QStringList> &reach);
    void step(const Select &statement);
    void step(const Assignments &statement);
    void step(const Transaction &statement);
    void step(const Signal &statement);
    void step(const Block &block);
    void step(const Choice &choice);
    void step(const Handler &handler);
    void step(const Jump &jump);
    void step(const Call &call);
    void step(const Prepare &statement);
    void step(const Execute &statement);
    void step(const Deallocate &statement);

    Execution m_run;
    bool m_isCertain = true;
    /// Its syntax errors were reported when it was created.
    bool m_runsStoredBody = false;
    QList<Exit> m_exits;
    QList<ActiveHandler> m_handlers;
    QString m_blockLabel;
};

} // namespace migrascope::sql::mysql
