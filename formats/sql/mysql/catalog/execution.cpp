#include "formats/sql/mysql/catalog/execution.h"

namespace migrascope::sql::mysql {

bool Connection::isStrict() const
{
    const Value mode = variables.value("@@sql_mode", Value::of("strict"));
    return mode.isKnown() && (mode.text().contains("strict", Qt::CaseInsensitive) ||
                              mode.text().contains("traditional", Qt::CaseInsensitive));
}

void Execution::softenSince(size_t count, const QString &help) const
{
    for (size_t i = count; i < findings.size(); ++i) {
        findings[i].diagnostic.severity = Severity::Warning;
        findings[i].diagnostic.help = help;
    }
}

bool Execution::hasErrorSince(size_t count) const
{
    return std::any_of(findings.begin() + count, findings.end(),
                       [](const Finding &finding) { return finding.diagnostic.severity == Severity::Error; });
}

} // namespace migrascope::sql::mysql
