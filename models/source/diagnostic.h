#pragma once

#include "models/source/edit.h"
#include "models/source/rule_ids.h"
#include "models/source/span.h"

#include <QList>

#include <optional>

namespace migrascope {

/// Error: the runner, the engine or the format's published rules will refuse the history.
/// Warning: it will run and may hurt. Note: advice.
enum class Severity { Error, Warning, Note };
enum class Direction { Up, Down };

/// `error`, `warning` or `note`, as scripts see it.
QString severityId(Severity severity);

/// A diagnostic's help. Where it names a replacement, the diagnostic gets a fix that writes it, provided that `wrong`
/// stands exactly once in the diagnostic's span as a whole word.
struct Advice {
    QString text{};
    QString wrong{};
    QString right{};
    Fix::Safety safety = Fix::Safety::NeedsReview;

    Advice() = default;
    Advice(QString sentences) : text(std::move(sentences)) {}
};

struct Diagnostic {
    QString rule{};
    Severity severity = Severity::Error;
    Span span{};
    /// What is wrong, as one sentence without a full stop.
    QString message{};
    /// What to do about it, in whole sentences. May be empty.
    QString help{};
    /// Empty for a problem of the whole history.
    QString migration{};
    std::optional<Direction> direction{};
    /// Ways to mend it, the best first.
    QList<Fix> fixes{};

    static Diagnostic error(const QString &rule, const Span &span, const QString &message, const Advice &help = {});
    static Diagnostic warning(const QString &rule, const Span &span, const QString &message, const Advice &help = {});
    static Diagnostic note(const QString &rule, const Span &span, const QString &message, const Advice &help = {});

    /// Sets the help, and adds its fix.
    Diagnostic &advise(const Advice &advice);
    Diagnostic withFix(Fix fix) const;
    /// The one that `check --fix` applies, or null.
    const Fix *safeFix() const;
};

using Diagnostics = QList<Diagnostic>;

struct DiagnosticCounts {
    int errors = 0;
    int warnings = 0;
    int notes = 0;

    static DiagnosticCounts of(const Diagnostics &diagnostics);
    void add(Severity severity);
    /// "1 error, 2 warnings", or "No problems".
    QString text() const;
};

} // namespace migrascope
