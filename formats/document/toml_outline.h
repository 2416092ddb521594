#pragma once

#include "formats/document/node.h"

#include <QSet>

namespace migrascope {

/// A key of a table, or an index into a list.
struct TomlStep {
    QString key{};
    int index = -1;

    TomlStep(const char *name) : key(name) {}
    TomlStep(QString name) : key(std::move(name)) {}
    TomlStep(int place) : index(place) {}

    bool isIndex() const { return index >= 0; }
    bool operator==(const TomlStep &) const = default;
};

using TomlPath = QList<TomlStep>;

TomlPath operator/(TomlPath path, const TomlStep &step);
/// Without the indexes, as a header names it.
QStringList keysIn(const TomlPath &path);

/// A value, and how it is written.
struct TomlNode {
    enum class Shape {
        Missing,
        /// A key that has no value yet.
        Unfinished,
        String,
        /// A number, a flag, a date or a slip.
        Bare,
        InlineList,
        InlineTable,
        /// The table `a` of `a.b = 1`.
        Dotted,
        /// A table with a header, or the whole file.
        Section,
        /// The sections that share a `[[header]]`.
        SectionList,
        /// The table `a` of `[a.b]`, where it has no header of its own.
        Implied
    };

    Shape shape = Shape::Missing;
    QString key{};
    Span keySpan{};
    /// The value, or a section's header.
    Span span{};
    /// Where its whole key starts, or else the span.
    int entryBegin = 0;
    /// A string's value, or a bare value as it is written.
    QString text{};
    std::vector<TomlNode> children{};

    bool exists() const { return shape != Shape::Missing; }
    bool hasValue() const { return exists() && shape != Shape::Unfinished; }
    bool isList() const { return shape == Shape::InlineList || shape == Shape::SectionList; }
    bool isTable() const { return shape == Shape::InlineTable || (shape >= Shape::Dotted && !isList()); }
    bool hasHeader() const { return shape >= Shape::Section; }
    int count() const { return static_cast<int>(children.size()); }

    /// Missing if there is none, so look-ups can be chained.
    const TomlNode &operator[](const TomlStep &step) const;
    const TomlNode &at(const TomlPath &path) const;
    /// The `key = value` pairs or the items that are written directly in it, in order, those of dotted keys too.
    std::vector<const TomlNode *> entries() const;
    /// Of all that belongs to it.
    int end() const;
    Span extent() const { return {span.file, entryBegin, end()}; }
    /// Without what is unfinished.
    Node toNode() const;
};

/// All that can be made out in a text, however broken it is. Only parseToml() says whether it is TOML.
struct TomlOutline {
    SourceFilePtr file{};
    TomlNode root{};
    /// Where each starts.
    QSet<int> comments{};
};

TomlOutline outlineToml(const SourceFilePtr &file);

} // namespace migrascope
