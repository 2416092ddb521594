#pragma once

#include "formats/document/node.h"

namespace migrascope {

/// How a file lays its JSON out.
struct JsonStyle {
    bool breaksLines = true;
    QString indent = "  ";
    QString colon = ": ";
    /// These three apply within one line.
    QString comma = ", ";
    QString mapPadding{};
    QString listPadding{};
    /// Flat: with nothing but scalars inside.
    bool keepsFlatMapsOnOneLine = false;
    bool keepsFlatListsOnOneLine = false;
    bool escapesBeyondAscii = false;

    /// What most of a parsed value does.
    static JsonStyle of(const Node &written);
    JsonStyle onOneLine() const;
};

/// `margin` is the indentation of the line on which the value starts.
QString writeJson(const Node &value, const JsonStyle &style = {}, const QString &margin = {});

/// The edits that turn `written`, as parsed, into `wanted`, which is best a changed copy of it: a child that keeps its
/// spans is followed through a change of key, value or place. New children are laid out like their neighbours.
TextEdits jsonEdits(const Node &written, const Node &wanted, const JsonStyle &style);

} // namespace migrascope
