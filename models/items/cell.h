#pragma once

#include "models/schema/change.h"
#include "models/source/diagnostic.h"

#include <QMetaType>

namespace migrascope {

/// What an item is. The views choose its picture.
enum class Symbol {
    None,
    History,
    Skipped,
    Step,
    Added,
    Dropped,
    Renamed,
    Altered,
    Error,
    Warning,
    Note,
    Passed,
    Table,
    View,
    Column,
    PrimaryKey,
    ForeignKey,
    Constraint,
    Index,
    Enum,
    Function,
    Trigger,
    Object,
    Folder,
    Pending,
    Database,
};

/// What an item means. The views choose its colour, and never say it by colour alone.
enum class Tone { Neutral, Good, Removed, Altered, Renamed, Error, Warning, Note };

Symbol symbolOf(Verb verb);
Symbol symbolOf(Severity severity);
Symbol symbolOf(const Table &table);
Symbol symbolOf(const Column &column);
Symbol symbolOf(const Constraint &constraint);
Symbol symbolOf(const Index &index);
Symbol symbolOf(const NamedObject &object);
Tone toneOf(Symbol symbol);

/// "Error", "Added" and so on, for those who cannot see the symbol.
QString wordFor(Severity severity);
QString wordFor(Verb verb);

/// In UTF-16 units.
struct TextRange {
    int start = 0;
    int length = 0;

    bool operator==(const TextRange &) const = default;
};

/// All that a view needs to draw one item. Every text is plain.
struct Cell {
    enum class Style { Plain, Strong, Code, Muted, Link };

    QString text{};
    Style style = Style::Plain;
    Symbol symbol = Symbol::None;
    /// Follows the text, more quietly.
    QString note{};
    /// A paragraph below the text.
    QString advice{};
    /// Tints the background.
    Tone tone = Tone::Neutral;
    /// The parts of the text that differ from the cell beside it.
    QList<TextRange> emphasis{};
};

/// The role under which every model here gives its Cell.
inline constexpr int cellRole = Qt::UserRole;

} // namespace migrascope

Q_DECLARE_METATYPE(migrascope::Cell)
