#pragma once

#include "models/source/span.h"

#include <QStringList>

#include <tl/expected.hpp>

#include <functional>

namespace migrascope {

/// Replaces a span, and so holds the very text that it was made for.
struct TextEdit {
    Span span{};
    /// A line feed with no carriage return before it is written as the file's own line end.
    QString text{};

    static TextEdit insertion(const SourceFilePtr &file, int offset, const QString &text);
};

using TextEdits = QList<TextEdit>;

/// `file` after the edits, in its encoding. They may come in any order; insertions at one place keep theirs.
/// Gives a message if two overlap, or one was made for another text.
tl::expected<SourceFilePtr, QString> edited(const SourceFilePtr &file, const TextEdits &edits);

/// The few small edits that turn the text of `span` into `text`: what both share stays untouched.
TextEdits editsToReach(const Span &span, const QString &text);

/// One change to any number of files. It happens whole or not at all. Paths are absolute.
struct Edit {
    struct NewFile {
        QString path{};
        QString text{};
    };

    /// Of a file or a folder. It comes after all else.
    struct Move {
        QString from{};
        QString to{};
    };

    TextEdits texts{};
    /// Their folders are made too. The window opens the first.
    QList<NewFile> newFiles{};
    QList<Move> moves{};
    /// To be saved as UTF-8 without a byte order mark.
    QList<SourceFilePtr> reencoded{};

    bool isEmpty() const;
    Edit &operator+=(const Edit &other);
};

/// An edit, or one sentence without a full stop that says why there is none.
using EditResult = tl::expected<Edit, QString>;

/// Works an edit out once it is wanted. It owns all that it needs, and may be called on any thread.
using MakeEdit = std::function<EditResult()>;

struct Fix {
    /// A Safe fix cannot change what the author meant, so `check --fix` applies it unasked.
    enum class Safety { Safe, NeedsReview };

    /// An order: "Replace with \"users\"".
    QString title{};
    Safety safety = Safety::NeedsReview;
    MakeEdit make{};

    static Fix of(const QString &title, Safety safety, Edit edit);
};

} // namespace migrascope
