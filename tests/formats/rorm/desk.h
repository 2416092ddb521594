#pragma once

#include "models/authoring/author.h"
#include "tests/formats/rorm/operations.h"

namespace migrascope::testing {

/// A rorm folder that is being worked on.
class Desk {
public:
    explicit Desk(const Files &files, LoadOptions options = {});

    const History &history() const { return *m_history; }
    const Author &author() const { return *m_history->author; }
    const Project &project() const { return m_project; }
    QStringList fileNames() const;
    /// With backticks for double quotes.
    QString text(int migration) const;

    /// In `text`, which stands in for the migration's own, at the bar.
    EditPoint pointIn(int migration, QString text) const;
    Form form(int migration) const;

    void reload();
    /// Saves and reloads. Gives what went wrong.
    QString apply(const EditResult &edit);
    /// Applies a fix of the first diagnostic with this rule.
    QString fix(const QString &rule, int index = 0);
    const Diagnostic &diagnostic(const QString &rule) const;

private:
    Project m_project;
    LoadOptions m_options;
    HistoryPtr m_history;
};

/// With double quotes for backticks.
QByteArray toml(QString text);

} // namespace migrascope::testing
