#pragma once

#include <QString>

namespace migrascope {

/// A string as it stands in a TOML text.
struct TomlString {
    int contentBegin = 0;
    int contentEnd = 0;
    int end = 0;
    bool isClosed = false;
    bool isMultiLine = false;
    bool hasEscapes = false;

    /// `begin` is at a quote. One that is not closed ends with its line, or if it may have several, with the text.
    static TomlString at(const QByteArray &text, int begin);
    /// Of the content before `stop`.
    QString value(const QByteArray &text, int stop) const;
};

/// Between the given quotes, `"`, `'` or three of either, or between others where those cannot hold the text.
QString tomlQuoted(const QString &text, const QString &quotes);

bool isTomlKeyCharacter(char each);

} // namespace migrascope
