#include "formats/depot/expression/functions.h"

#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot::expression {

namespace {

const Functions &allFunctions()
{
    static const Functions all = [] {
        Functions functions;
        for (const Functions &group : {scalarFunctions(), collectionFunctions(), dateFunctions()})
            functions.insert(functions.end(), group.begin(), group.end());
        return functions;
    }();
    return all;
}

} // namespace

tl::expected<const Function *, QString> resolveFunction(const Term &call)
{
    const bool isMethod = call.kind == Term::Kind::Method;
    const auto found = std::ranges::find_if(allFunctions(), [&](const Function &function) {
        return (function.style == Function::Style::Method) == isMethod &&
               call.name.compare(QLatin1String(function.name), Qt::CaseInsensitive) == 0;
    });
    if (found == allFunctions().end())
        return tl::unexpected(
            (isMethod ? Tr::tr("There is no method \"%1\"") : Tr::tr("There is no function \"%1\"")).arg(call.name));

    const int given = static_cast<int>(call.parts.size()) - (isMethod ? 1 : 0);
    if (given < found->leastArguments)
        return tl::unexpected(
            Tr::tr("\"%1\" needs at least %n argument(s)", nullptr, found->leastArguments).arg(call.name));
    if (given > found->mostArguments)
        return tl::unexpected(
            Tr::tr("\"%1\" takes at most %n argument(s)", nullptr, found->mostArguments).arg(call.name));
    return &*found;
}

QStringList functionNames(Function::Style style)
{
    QStringList names;
    for (const Function &function : allFunctions()) {
        if (function.style == style)
            names.append(QLatin1String(function.name));
    }
    return names;
}

} // namespace migrascope::depot::expression
