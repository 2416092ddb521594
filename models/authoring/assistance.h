#pragma once

#include "models/history/history.h"

namespace migrascope {

/// Where the user's cursor is.
struct EditPoint {
    /// As last loaded. Its copy of the file may be some keystrokes behind `file`.
    HistoryPtr history{};
    /// The index of the migration that is open, or -1 where the history has none.
    int migration = -1;
    Direction direction = Direction::Up;
    /// The text as it is now, which often does not parse.
    SourceFilePtr file{};
    int offset = 0;

    /// What the migration starts from in this direction.
    const Schema &schemaAtStart() const;
};

struct Completion {
    enum class Kind { Key, Word, Table, Column, Object, Template };

    Kind kind = Kind::Word;
    /// Shown, and matched against what has been typed.
    QString label{};
    /// A few words beside it: a type, "required".
    QString detail{};
    /// What is written, quoted and indented as it must be; the label if empty.
    QString text{};
    /// Where in `text` the cursor goes, in UTF-16 units, to be offered more there. -1 is after its end.
    int cursor = -1;
};

struct Completions {
    /// What a choice replaces: the word or string under the cursor, or an empty span at it.
    Span replaced{};
    /// What the user has typed of the label.
    QString typed{};
    /// All that is legal here, the likeliest first. The editor narrows them by `typed`.
    QList<Completion> items{};
};

/// What the word under the pointer means.
struct Mention {
    Span span{};
    /// Both are plain text.
    QString title{};
    QString text{};
    /// Lined up in a fixed font: a table's columns, an example.
    QString code{};
    /// The step that made it, if it is a part of the schema.
    Span definition{};
};

/// A table with its columns and keys, and a column with its type. Both say which migration made them.
Mention mentionOf(const History &history, const Span &span, const Table &table);
Mention mentionOf(const History &history, const Span &span, const Table &table, const Column &column);
Mention mentionOf(const History &history, const Span &span, const NamedObject &object);

/// Labelled with the bare or qualified name, and with no quotes.
QList<Completion> tableCompletions(const Schema &schema);
QList<Completion> columnCompletions(const Table &table);

} // namespace migrascope
