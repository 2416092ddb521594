#include "models/source/diagnostic.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope {
namespace {

/// Where `word` stands in the span, if it does so just once.
std::optional<Span> onlyPlaceOf(const QString &word, const Span &span)
{
    const QString text = span.text();
    const QRegularExpression whole("(?<![\\w$])" + QRegularExpression::escape(word) + "(?![\\w$])",
                                   QRegularExpression::CaseInsensitiveOption |
                                       QRegularExpression::UseUnicodePropertiesOption);
    QRegularExpressionMatchIterator matches = whole.globalMatch(text);
    const QRegularExpressionMatch match = matches.hasNext() ? matches.next() : QRegularExpressionMatch();
    if (!match.hasMatch() || matches.hasNext())
        return std::nullopt;
    const int begin = span.begin + static_cast<int>(text.first(match.capturedStart()).toUtf8().size());
    return Span(span.file, begin, begin + static_cast<int>(match.captured().toUtf8().size()));
}

} // namespace

QString severityId(Severity severity)
{
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

Diagnostic Diagnostic::error(const QString &rule, const Span &span, const QString &message, const Advice &help)
{
    return Diagnostic{rule, Severity::Error, span, message}.advise(help);
}

Diagnostic Diagnostic::warning(const QString &rule, const Span &span, const QString &message, const Advice &help)
{
    return Diagnostic{rule, Severity::Warning, span, message}.advise(help);
}

Diagnostic Diagnostic::note(const QString &rule, const Span &span, const QString &message, const Advice &help)
{
    return Diagnostic{rule, Severity::Note, span, message}.advise(help);
}

Diagnostic &Diagnostic::advise(const Advice &advice)
{
    help = advice.text;
    if (const auto place = advice.wrong.isEmpty() ? std::nullopt : onlyPlaceOf(advice.wrong, span)) {
        fixes << Fix::of(Tr::tr(R"(Replace "%1" with "%2")").arg(place->text(), advice.right), advice.safety,
                         {.texts = {{*place, advice.right}}});
    }
    return *this;
}

Diagnostic Diagnostic::withFix(Fix fix) const
{
    Diagnostic diagnostic = *this;
    diagnostic.fixes << std::move(fix);
    return diagnostic;
}

const Fix *Diagnostic::safeFix() const
{
    const auto found = std::ranges::find(fixes, Fix::Safety::Safe, &Fix::safety);
    return found == fixes.end() ? nullptr : &*found;
}

DiagnosticCounts DiagnosticCounts::of(const Diagnostics &diagnostics)
{
    DiagnosticCounts counts;
    for (const Diagnostic &diagnostic : diagnostics)
        counts.add(diagnostic.severity);
    return counts;
}

void DiagnosticCounts::add(Severity severity)
{
    ++(severity == Severity::Error ? errors : severity == Severity::Warning ? warnings : notes);
}

QString DiagnosticCounts::text() const
{
    QStringList parts;
    if (errors > 0)
        parts << Tr::tr("%n error(s)", nullptr, errors);
    if (warnings > 0)
        parts << Tr::tr("%n warning(s)", nullptr, warnings);
    if (notes > 0)
        parts << Tr::tr("%n note(s)", nullptr, notes);
    return parts.isEmpty() ? Tr::tr("No problems") : parts.join(", ");
}

} // namespace migrascope
