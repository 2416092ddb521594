#include "models/source/diagnostic.h"

#include "models/source/tr.h"

namespace migrascope {

QString severityId(Severity severity)
{
    return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

Diagnostic Diagnostic::error(const QString &rule, const Span &span, const QString &message, const QString &help)
{
    return {rule, Severity::Error, span, message, help};
}

Diagnostic Diagnostic::warning(const QString &rule, const Span &span, const QString &message, const QString &help)
{
    return {rule, Severity::Warning, span, message, help};
}

Diagnostic Diagnostic::note(const QString &rule, const Span &span, const QString &message, const QString &help)
{
    return {rule, Severity::Note, span, message, help};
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
