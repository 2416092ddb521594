#pragma once

#include "models/authoring/author.h"
#include "tests/formats/revisium/entries.h"

namespace migrascope::testing::entries {

/// A file in an editor: each edit is followed by a load. Where a function gives a text, that is a refusal.
class OpenFile {
public:
    explicit OpenFile(const QByteArray &bytes);
    explicit OpenFile(const QStringList &entries) : OpenFile(withHashes(fileOf(entries))) {}

    const QByteArray &text() const { return m_file->text(); }
    const History &history() const { return *m_history; }
    const Author &author() const { return *m_history->author; }
    EditPoint point(int offset) const { return {m_history, -1, Direction::Up, m_file, offset}; }
    /// Errors and warnings. Form edits leave hashes to be recomputed, so those can be left out.
    QStringList problems(bool withHashes = true) const;

    QString apply(const EditResult &edit);
    /// The fix whose title starts so, of the first problem that has one.
    QString fix(const QString &title);

    /// The form of the last migration, unless another is selected. A row is named by its path: `address.city`.
    void select(int migration) { m_selected = migration; }
    Form form() const;
    QMap<QString, FormRow> rows() const;
    FormField control(const QString &row, const QString &label) const;
    QString set(const QString &row, const QString &label, const QString &value);
    /// With no row, an action of the grid.
    QString trigger(const QString &row, const QString &label, const QString &choice = {});
    /// `op from path` for each patch of the selected migration.
    QStringList patches() const;

private:
    void load(const SourceFilePtr &file);

    SourceFilePtr m_file;
    HistoryPtr m_history;
    int m_selected = -1;
};

QByteArray catalogExample();

/// In the published spelling, with `a` required and `b` not.
QString publishedTable(const QString &name);
QString publishedUpdate(const QString &table, const QStringList &patches);

} // namespace migrascope::testing::entries
