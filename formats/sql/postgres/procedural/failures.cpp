#include "formats/sql/postgres/procedural/failures.h"

namespace migrascope::sql::postgres {
namespace {

bool isSqlState(const QString &condition)
{
    return condition.size() == 5 && condition == condition.toUpper();
}

bool matchesCondition(const QString &wanted, const Finding &finding)
{
    const QString sqlState = finding.fault->sqlState;
    // Of a condition that the code raises itself, only the name or the code is known.
    if (sqlState == QLatin1String(fault::raised.sqlState) && !finding.otherConditions.isEmpty()) {
        const QString &raised = finding.otherConditions.first();
        return wanted == raised || isSqlState(wanted) != isSqlState(raised);
    }
    const bool isOfClass = (wanted == u"syntax_error_or_access_rule_violation" && sqlState.startsWith("42")) ||
                           wanted == sqlState.left(2) + "000";
    return wanted == QLatin1String(finding.fault->condition) || wanted == sqlState || isOfClass ||
           finding.otherConditions.contains(wanted);
}

} // namespace

const Finding *firstFailure(const Execution &run, size_t from)
{
    const auto isDoubted = [&](const QString &name) { return run.isInDoubt(name); };
    const auto found = std::find_if(run.findings.begin() + from, run.findings.end(), [&](const Finding &finding) {
        return finding.diagnostic.severity == Severity::Error && std::ranges::none_of(finding.subjects, isDoubted);
    });
    return found == run.findings.end() ? nullptr : &*found;
}

bool catches(Ast handler, const Finding &finding)
{
    return finding.fault && std::ranges::any_of(handler["conditions"], [&](Ast condition) {
               return condition["condname"] == "others" || matchesCondition(condition["condname"].text(), finding);
           });
}

bool waitsForDdlAlone(Ast handler)
{
    return std::ranges::all_of(handler["conditions"], [](Ast each) {
        const std::string_view name = each["condname"].word();
        return name.starts_with("duplicate_") || name.starts_with("undefined_") || name.starts_with("42");
    });
}

} // namespace migrascope::sql::postgres
