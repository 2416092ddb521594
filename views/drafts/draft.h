#pragma once

#include "models/source/edit.h"

#include <QTextDocument>

namespace migrascope {

/// One open file. Its document holds the text and the one undo stack that typing, forms and fixes share.
/// A line of the file is a block of the document.
class Draft : public QObject {
    Q_OBJECT

public:
    explicit Draft(const SourceFilePtr &saved, QObject *parent = nullptr);

    /// It has a plain-text layout, for a QPlainTextEdit.
    QTextDocument &document() { return m_document; }
    const QString &path() const { return m_saved->path(); }
    /// As it is on disk.
    const SourceFilePtr &saved() const { return m_saved; }
    /// As it would be saved now. The same object until the text changes.
    const SourceFilePtr &current() const;
    bool isModified() const { return !current()->isSameAs(*m_saved); }
    /// Why it cannot be edited, as a sentence. Empty if it can.
    QString readOnlyReason() const;

    /// Between offsets in current() and positions in the document.
    int positionOf(int offset) const;
    int offsetOf(int position) const;

    /// Makes `file` the current text by the fewest changes, as one step to undo.
    void change(const SourceFilePtr &file);
    /// The disk now holds `file`. The text stays as it is.
    void setSaved(const SourceFilePtr &file);
    /// Both of these: the file is reloaded.
    void reset(const SourceFilePtr &file);

signals:
    /// The text, or whether it is modified, has changed.
    void changed();

private:
    QTextDocument m_document;
    SourceFilePtr m_saved;
    /// The last text whose line ends and encoding were known for sure.
    SourceFilePtr m_model;
    mutable SourceFilePtr m_current;
    QString m_rawText;
};

} // namespace migrascope
