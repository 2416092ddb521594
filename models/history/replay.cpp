#include "models/history/replay.h"

#include "models/source/tr.h"

namespace migrascope {

Replay::Replay(Schema start, QString migrationId, Direction direction, Diagnostics &sink)
    : m_schema(std::move(start)), m_migrationId(std::move(migrationId)), m_direction(direction), m_sink(sink)
{
}

void Replay::beginStep(const Span &span, const QString &fallbackTitle)
{
    m_steps.push_back({span, m_schema, fallbackTitle});
}

void Replay::setTitle(const QString &title)
{
    if (m_steps.empty())
        return;
    m_steps.back().title = title;
    m_steps.back().titleIsFallback = false;
}

void Replay::mergeSteps(int firstStep)
{
    if (firstStep < 0 || firstStep >= stepCount())
        return;
    Span &span = m_steps[firstStep].span;
    if (span.file == m_steps.back().span.file)
        span.end = std::max(span.end, m_steps.back().span.end);
    m_steps.erase(m_steps.begin() + firstStep + 1, m_steps.end());
}

void Replay::report(Diagnostic diagnostic)
{
    diagnostic.migration = m_migrationId;
    diagnostic.direction = m_direction;
    m_sink << std::move(diagnostic);
}

void Replay::report(const Diagnostics &diagnostics)
{
    for (const Diagnostic &diagnostic : diagnostics)
        report(diagnostic);
}

void Replay::refuse(const QStringList &subjects, Diagnostic error)
{
    for (const QString &subject : subjects) {
        const Doubt *doubt = m_schema.doubtAbout(subject);
        if (!doubt || error.severity != Severity::Error)
            continue;
        error.severity = Severity::Warning;
        const QString place = doubt->cause.isValid() ? doubt->cause.file->fileName() : QString();
        const QString reason =
            Tr::tr("This is not certain: what could not be analysed in %1, line %2, may explain it.");
        error.help = (error.help + ' ' + reason.arg(place, QString::number(doubt->cause.start().line))).trimmed();
    }
    report(std::move(error));
}

void Replay::giveUp(const Span &span, const QString &message, const QStringList &names)
{
    const QString help =
        names.isEmpty()
            ? Tr::tr("From here on the schema is uncertain. Review this by hand.")
            : Tr::tr("From here on the schema is uncertain about %1. Review this by hand.").arg(names.join(", "));
    report(Diagnostic::warning(rule::opaqueStatement, span, message, help));
    m_schema.addDoubt({span, names});
}

Script Replay::finish(QList<SourceFilePtr> files)
{
    Script script{.files = std::move(files), .after = m_schema};
    script.steps.reserve(m_steps.size());
    for (size_t i = 0; i < m_steps.size(); ++i) {
        const OpenStep &step = m_steps[i];
        Changes changes = diff(step.before, i + 1 < m_steps.size() ? m_steps[i + 1].before : m_schema);
        const bool titled = changes.empty() || !step.titleIsFallback;
        script.steps.push_back({step.span, std::move(changes), titled ? step.title : QString()});
    }
    m_steps.clear();
    return script;
}

} // namespace migrascope
