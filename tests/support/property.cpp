#include "tests/support/property.h"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace migrascope::testing {

QString counterexample(int runs, const std::function<QString()> &property)
{
    rc::detail::TestParams parameters;
    parameters.seed = qEnvironmentVariableIntValue("MIGRASCOPE_SEED");
    parameters.maxSuccess = std::max(runs, qEnvironmentVariableIntValue("MIGRASCOPE_RUNS"));
    const auto check = [&] {
        if (const QString failure = property(); !failure.isEmpty())
            RC_FAIL(failure.toStdString());
    };
    rc::detail::TestListenerAdapter silence;
    const rc::detail::TestResult result =
        rc::detail::checkTestable(check, rc::detail::TestMetadata(), parameters, silence,
                                  std::unordered_map<std::string, rc::detail::Reproduce>());
    if (result.is<rc::detail::SuccessResult>())
        return {};
    return QString::fromStdString(result.is<rc::detail::FailureResult>()
                                      ? result.get<rc::detail::FailureResult>().description
                                      : "The property could not be run");
}

int draw(qsizetype count)
{
    // At RapidCheck's small sizes a range would hardly leave its start.
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, static_cast<int>(count)));
}

} // namespace migrascope::testing
