#include "formats/depot/expression/date_pattern.h"

#include "formats/depot/expression/failure.h"
#include "models/source/tr.h"

#include <QTimeZone>

#include <algorithm>
#include <array>

namespace migrascope::depot::expression {

namespace {

/// A number of fixed width, or else literal text.
struct PatternPiece {
    QString text;
    /// From 0 for the year to 6 for the millisecond; negative for literal text.
    qsizetype field = -1;
};

QList<PatternPiece> piecesOf(const QString &pattern)
{
    static const QStringList fields{"yyyy", "MM", "dd", "HH", "mm", "ss", "SSS"};
    QList<PatternPiece> pieces;
    bool quoted = false;
    for (qsizetype at = 0; at < pattern.size();) {
        const QChar first = pattern[at++];
        if (first == u'\'' && (at == pattern.size() || pattern[at] != u'\'')) {
            quoted = !quoted;
        } else if (quoted || !first.isLetter() || first.unicode() > 127) {
            pieces.append({QString(first)});
            at += first == u'\'' ? 1 : 0;
        } else {
            QString run(first);
            while (at < pattern.size() && pattern[at] == first)
                run += pattern[at++];
            if (!fields.contains(run))
                fail(Failure::Kind::Conversion, Tr::tr("\"%1\" is not supported in a date pattern").arg(run));
            pieces.append({run, fields.indexOf(run)});
        }
    }
    if (quoted)
        fail(Failure::Kind::Conversion, Tr::tr("A quote in the date pattern is never closed"));
    return pieces;
}

} // namespace

QString formatInstant(const QDateTime &instant, const QString &pattern)
{
    const QDate date = instant.date();
    const QTime time = instant.time();
    const std::array numbers{date.year(),   date.month(),  date.day(), time.hour(),
                             time.minute(), time.second(), time.msec()};
    QString text;
    for (const PatternPiece &piece : piecesOf(pattern))
        text += piece.field < 0 ? piece.text
                                : QString::number(numbers[piece.field]).rightJustified(piece.text.size(), u'0');
    return text;
}

QDateTime parseInstant(const QString &text, const QString &pattern)
{
    std::array numbers{1970, 1, 1, 0, 0, 0, 0};
    qsizetype at = 0;
    bool matches = true;
    for (const PatternPiece &piece : piecesOf(pattern)) {
        const QString part = text.mid(at, piece.text.size());
        at += piece.text.size();
        if (piece.field < 0) {
            matches = matches && part == piece.text;
        } else {
            matches = matches && std::ranges::all_of(part, [](QChar digit) { return digit >= u'0' && digit <= u'9'; });
            numbers[piece.field] = part.toInt();
        }
    }
    const QDate date(numbers[0], numbers[1], numbers[2]);
    const QTime time(numbers[3], numbers[4], numbers[5], numbers[6]);
    if (!matches || at != text.size() || !date.isValid() || !time.isValid())
        fail(Failure::Kind::Conversion,
             Tr::tr(R"(The text "%1" is not a date of the form "%2")").arg(text.left(80), pattern));
    return QDateTime(date, time, QTimeZone::utc());
}

} // namespace migrascope::depot::expression
