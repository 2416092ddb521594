#include "formats/sql/session/slip.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::sql {
namespace {

/// The last mention of a name in a span's text.
struct Mentioned {
    explicit Mentioned(const Slip &slip) : text(slip.span.text())
    {
        const QRegularExpression whole(R"((?<![\w$]))" + QRegularExpression::escape(slip.name) + R"((?![\w$]))",
                                       QRegularExpression::CaseInsensitiveOption |
                                           QRegularExpression::UseUnicodePropertiesOption);
        for (const QRegularExpressionMatch &match : whole.globalMatch(text)) {
            at = match.capturedStart();
            written = match.captured();
            ++count;
        }
    }

    bool isQuoted() const { return at > 0 && QStringView(u"\"`[").contains(text[at - 1]); }

    QString text;
    QString written;
    qsizetype at = -1;
    int count = 0;
};

Advice question(const QString &meant)
{
    return meant.isEmpty() ? Advice() : Advice(Tr::tr("Did you mean \"%1\"?").arg(meant));
}

/// In a string of TOML or YAML, a quote may need an escape.
bool mayNeedEscapes(const Span &span)
{
    static const QRegularExpression document(R"(\.(toml|ya?ml|json)$)", QRegularExpression::CaseInsensitiveOption);
    return document.match(span.path()).hasMatch();
}

Advice replacing(const Slip &slip, const Mentioned &mention, const QString &meant, const QString &replacement)
{
    Advice advice = question(meant);
    const bool hasQuotes =
        std::ranges::any_of(meant, [](QChar each) { return each < u' ' || QStringView(u"\"'`\\]$").contains(each); });
    if (meant.isEmpty() || hasQuotes || mention.count == 0 || (replacement.contains('"') && mayNeedEscapes(slip.span)))
        return advice;
    // A diagnostic replaces only what stands once in its span, which `t.t` does as a whole.
    const bool isAlone = mention.count == 1;
    advice.wrong = isAlone ? mention.written : mention.text;
    advice.right =
        isAlone ? replacement : QString(mention.text).replace(mention.at, mention.written.size(), replacement);
    return advice;
}

} // namespace

Advice Slip::forName(const QStringList &names) const
{
    const QString meant = nearestName(name, names);
    if (meant.isEmpty())
        return {};
    const Mentioned mention(*this);
    return replacing(*this, mention, meant, mention.isQuoted() ? meant : ddl::quoted(dialect, meant));
}

Advice Slip::forQualifiedName(const QStringList &names, const QStringList &spaces, bool isQualified) const
{
    QStringList inReach;
    QString elsewhere;
    for (const QString &each : names) {
        const qsizetype dot = each.indexOf('.');
        if (spaces.contains(dot < 0 ? QString() : each.first(dot)))
            inReach << each.mid(dot + 1);
        else if (elsewhere.isEmpty() && QStringView(each).mid(dot + 1) == name)
            elsewhere = each;
    }
    if (elsewhere.isEmpty())
        return forName(inReach);
    const Mentioned mention(*this);
    if (isQualified || mention.isQuoted() || !elsewhere.contains('.'))
        return question(elsewhere);
    return replacing(*this, mention, elsewhere,
                     ddl::quoted(dialect, elsewhere.section('.', 0, 0)) + '.' + mention.written);
}

Advice Slip::forWord(const QStringList &words) const
{
    const QString meant = nearestName(name, words);
    if (meant.isEmpty())
        return {};
    const Mentioned mention(*this);
    const QString cased = mention.written == mention.written.toUpper() ? meant.toUpper() : meant;
    return mention.isQuoted() ? question(meant) : replacing(*this, mention, cased, cased);
}

Advice Slip::forLabel(const QStringList &labels) const
{
    const QString meant = nearestName(name, labels);
    return meant.isEmpty() ? Advice() : replacing(*this, Mentioned(*this), meant, meant);
}

} // namespace migrascope::sql
