#include "app/cli/graph_kinds.h"
#include "app/cli/output.h"
#include "models/source/tr.h"

namespace migrascope::cli {
namespace {

Outcome showGraph(Invocation &call)
{
    const QMap<QString, GraphPrinter> printers{{"dependencies", printDependencies}, {"relations", printRelations}};
    const GraphPrinter print = printers.value(call.parser().value("kind"));
    if (!print)
        return tl::make_unexpected(Tr::tr("graph needs --kind, one of %1").arg(printers.keys().join(", ")));
    const auto history = call.loadOne();
    if (!history)
        return tl::make_unexpected(history.error());

    tl::expected<int, QString> last = static_cast<int>((*history)->migrations.size()) - 1;
    if (call.parser().isSet("at"))
        last = (*history)->find(call.parser().value("at"));
    if (!last)
        return tl::make_unexpected(last.error());
    print(call, **history, *last);
    return ExitStatus::Done;
}

} // namespace

Command graphCommand()
{
    return {.name = "graph",
            .summary = Tr::tr("Prints the tables and their foreign keys, or the migrations and what each needs."),
            .options = {{"kind", Tr::tr("relations or dependencies."), "KIND"},
                        {"at", Tr::tr("The migration's id or name. The last by default."), "ID"}},
            .outputs = {"dot", "mermaid", "svg"},
            .run = showGraph};
}

} // namespace migrascope::cli
