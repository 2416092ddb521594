#pragma once

#include "models/items/cell.h"

#include <QRegularExpression>

namespace migrascope {

/// What to look for, in a text whose lines end in line feeds.
struct Search {
    QString text{};
    bool matchesCase = false;
    bool wholeWords = false;
    bool isRegularExpression = false;

    /// Why the regular expression is none. Empty if all is well.
    QString error() const;
    /// In order, and no more than `most`.
    QList<TextRange> matchesIn(const QString &subject, qsizetype most) const;

    /// Each match with what it becomes. For a regular expression, `\0` to `\9` in `replacement` are its groups,
    /// `\n` is a line end and `\t` a tab.
    QList<std::pair<TextRange, QString>> replacementsIn(const QString &subject, const QString &replacement) const;

private:
    QRegularExpression expression() const;
};

} // namespace migrascope
