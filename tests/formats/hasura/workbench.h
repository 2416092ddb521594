#pragma once

#include "models/authoring/author.h"
#include "tests/formats/hasura/hasura_project.h"

namespace migrascope::testing {

/// A Hasura project on disk, as an author meets it. Paths are relative to its migrations folder.
class HasuraWorkbench {
public:
    explicit HasuraWorkbench(const Files &migrations, const QByteArray &config = "version: 1\n");

    const History &history() const { return *m_history; }
    const Author &author() const { return *m_history->author; }
    QString path(const QString &file) const { return m_project.path("migrations/" + file); }
    QByteArray bytes(const QString &file) const;
    QStringList fileNames() const;

    /// Both load the history again. The second gives the message of an edit that fails.
    void write(const QString &file, const QByteArray &bytes);
    QString apply(const EditResult &edit);

    EditPoint pointIn(const QString &file) const;
    /// With unsaved text, in which `@` marks the cursor.
    EditPoint pointIn(const QString &file, QByteArray marked) const;
    Form form(const QString &file) const { return author().form(pointIn(file)).value(); }

    /// With the memory of the loads before, or without.
    History load(bool resumes) const;

private:
    Project m_project;
    std::shared_ptr<LoadMemory> m_memory = std::make_shared<LoadMemory>();
    HistoryPtr m_history;
};

/// One migration that has every kind of metadata, on tables `shelf`, `book` and `audit.log`. `genre` is not tracked.
Files furnishedLibrary();

/// An action that may or may not fit the schema. Only inside a property.
QByteArray drawAction(const Schema &schema);

/// All of a schema and its metadata, whatever the order of columns.
QStringList stateOf(const Schema &schema);

} // namespace migrascope::testing
