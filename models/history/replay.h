#pragma once

#include "models/history/history.h"

namespace migrascope {

/// Records one direction of one migration. A format begins a step and edits schema(); the step's changes are the
/// difference that this made, so they cannot disagree with the schema.
class Replay {
public:
    Replay(Schema start, QString migrationId, Direction direction, Diagnostics &sink);

    Schema &schema() { return m_schema; }
    const Schema &schema() const { return m_schema; }
    Direction direction() const { return m_direction; }

    /// Ends the step before, if any. The title stands in when the step changes nothing.
    void beginStep(const Span &span, const QString &fallbackTitle);
    /// Names the current step whatever it changes.
    void setTitle(const QString &title);
    int stepCount() const { return static_cast<int>(m_steps.size()); }
    /// Makes one step of all from `firstStep` to the current one, and returns it to being the current one.
    void mergeSteps(int firstStep);

    /// Fills in the migration and the direction.
    void report(Diagnostic diagnostic);
    void report(const Diagnostics &diagnostics);
    /// Reports an error about the objects with these unqualified names.
    /// It becomes a warning if an unread statement may have touched one of them.
    void refuse(const QStringList &subjects, Diagnostic error);
    /// Reports an `opaque-statement` and marks the schema uncertain about `names`, or about everything.
    void giveUp(const Span &span, const QString &message, const QStringList &names = {});

    Script finish(QList<SourceFilePtr> files);

private:
    struct OpenStep {
        Span span;
        Schema before;
        QString title;
        bool titleIsFallback = true;
    };

    Schema m_schema;
    QString m_migrationId;
    Direction m_direction;
    Diagnostics &m_sink;
    std::vector<OpenStep> m_steps;
};

} // namespace migrascope
