#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// How a file lays its YAML out.
struct YamlStyle {
    /// Of a map or text below its key.
    int indent = 2;
    /// Of a list's dashes below its key. May be 0.
    int listIndent = 2;
    /// From a dash to its item.
    int itemIndent = 2;
    /// For text that needs quotes, and could do with either.
    char quote = '"';
    /// Every text is written on one line in double quotes, which is right in any place.
    bool isCautious = false;

    static YamlStyle of(const Node &written);
};

/// On one line. Text is quoted only where it must be, or where `quote` asks for that kind.
QString yamlInline(const Node &value, const YamlStyle &style, bool isInFlow, char quote = 0);

/// What follows the colon of a key in `column`, counted from 0: a space and a scalar, or further lines.
QString yamlAfterKey(const Node &value, const YamlStyle &style, int column);

/// A child of a block map or list, from its key or dash on, which stands in `column`. It has no line end.
QString yamlBlockChild(const Node &child, bool isItem, const YamlStyle &style, int column);

/// The lines of a block scalar, each after a line feed. Nothing if such a scalar cannot hold the text.
std::optional<QString> yamlBlockLines(const QString &text, int column);

/// A whole file.
QString writeYaml(const Node &root, const YamlStyle &style = {});

/// The column of an offset, from 0, where only indentation and dashes come before it.
int yamlColumnOf(const SourceFilePtr &file, int offset);
/// It is written in brackets or braces.
bool isYamlFlow(const Node &written);

} // namespace migrascope
