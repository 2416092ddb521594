#include "views/editor/search.h"

namespace migrascope {

namespace {

TextRange rangeOfMatch(const QRegularExpressionMatch &match)
{
    return {static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength())};
}

QString withGroups(const QString &replacement, const QRegularExpressionMatch &match)
{
    QString text;
    for (qsizetype i = 0; i < replacement.size(); ++i) {
        const QChar next = i + 1 < replacement.size() ? replacement.at(i + 1) : QChar();
        if (replacement.at(i) != u'\\' || !QStringView(uR"(0123456789nt\)").contains(next)) {
            text += replacement.at(i);
            continue;
        }
        ++i;
        if (next.isDigit())
            text += match.captured(next.digitValue());
        else if (next == u'\\')
            text += next;
        else
            text += next == u'n' ? u'\n' : u'\t';
    }
    return text;
}

} // namespace

QRegularExpression Search::expression() const
{
    QString pattern = isRegularExpression ? text : QRegularExpression::escape(text);
    if (wholeWords)
        pattern = QStringLiteral(R"((?<!\w)(?:%1)(?!\w))").arg(pattern);
    QRegularExpression::PatternOptions options =
        QRegularExpression::MultilineOption | QRegularExpression::UseUnicodePropertiesOption;
    options.setFlag(QRegularExpression::CaseInsensitiveOption, !matchesCase);
    return QRegularExpression(pattern, options);
}

QString Search::error() const
{
    for (const QRegularExpression &each : {QRegularExpression(isRegularExpression ? text : QString()), expression()}) {
        if (!each.isValid())
            return each.errorString();
    }
    return {};
}

QList<TextRange> Search::matchesIn(const QString &subject, qsizetype most) const
{
    QList<TextRange> ranges;
    if (text.isEmpty() || !error().isEmpty())
        return ranges;
    for (auto matches = expression().globalMatch(subject); matches.hasNext() && ranges.size() < most;)
        ranges << rangeOfMatch(matches.next());
    return ranges;
}

QList<std::pair<TextRange, QString>> Search::replacementsIn(const QString &subject, const QString &replacement) const
{
    QList<std::pair<TextRange, QString>> changes;
    if (text.isEmpty() || !error().isEmpty())
        return changes;
    for (auto matches = expression().globalMatch(subject); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        changes.append({rangeOfMatch(match), isRegularExpression ? withGroups(replacement, match) : replacement});
    }
    return changes;
}

} // namespace migrascope
