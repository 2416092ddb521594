#include "app/cli/change_text.h"

#include "app/cli/output.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

namespace migrascope::cli {
namespace {

/// Both texts on one line each, from shortly before the first place at which they differ.
std::pair<QString, QString> whereTheyDiffer(const ChangeDescription &description)
{
    constexpr qsizetype widest = 90;
    constexpr qsizetype lead = 30;
    const QString before = description.before.simplified();
    const QString after = description.after.simplified();
    const qsizetype common = std::ranges::mismatch(before, after).in1 - before.begin();
    const qsizetype cut = common < widest - lead ? 0 : common - lead;
    const auto shown = [&](const QString &text) {
        return text.isEmpty() ? Tr::tr("(nothing)") : shortened(cut == 0 ? text : u'…' + text.mid(cut), widest);
    };
    return {shown(before), shown(after)};
}

} // namespace

void printChanges(const Changes &changes)
{
    constexpr qsizetype widest = 100;
    for (const Change &change : changes) {
        const ChangeDescription description = describe(change);
        const bool isAdded = description.verb == Verb::Add;
        const QString sign = isAdded                          ? styled("+", Style::Green)
                             : description.verb == Verb::Drop ? styled("-", Style::Red)
                                                              : styled("~", Style::Yellow);
        const QString details = description.isWholeTable && !description.table->isView()
                                    ? description.table->columnNames().join(", ")
                                    : description.after.simplified();
        printLine(sign + ' ' + styled(description.summary) +
                  (isAdded && !details.isEmpty() ? "  " + styled(shortened(details, widest), Style::Dim) : QString()));
        if (description.verb != Verb::Alter)
            continue;
        const auto [before, after] = whereTheyDiffer(description);
        printLine("    " + styled(Tr::tr("before: %1").arg(before)));
        printLine("    " + styled(Tr::tr("after:  %1").arg(after)));
    }
}

void printResultingChanges(const Changes &changes)
{
    if (!changes.empty())
        printLine('\n' + styled(Tr::tr("Resulting changes"), Style::Bold));
    for (const Change &change : changes) {
        const ChangeDescription description = describe(change);
        const auto [before, after] = whereTheyDiffer(description);
        printLine("  " + styled(description.summary +
                                (description.verb == Verb::Alter ? ": " + before + " → " + after : QString())));
    }
}

void printDifferences(const QString &indent, const Changes &changes)
{
    for (const Change &change : changes) {
        const ChangeDescription description = describe(change);
        QString subject = description.noun + ' ' + description.name;
        if (description.table && !description.isWholeTable)
            subject = Tr::tr("%1 of %2").arg(subject, description.table->qualifiedName());
        const QString line = description.verb == Verb::Add     ? Tr::tr("Extra %1")
                             : description.verb == Verb::Drop  ? Tr::tr("Missing %1")
                             : description.verb == Verb::Alter ? Tr::tr("Different %1")
                                                               : Tr::tr("Differently named %1");
        printLine(indent + styled(line.arg(subject)));
        if (description.verb == Verb::Add || description.verb == Verb::Drop)
            continue;
        const auto [expected, found] = whereTheyDiffer(description);
        printLine(indent + "  " + styled(Tr::tr("expected: %1").arg(expected)));
        printLine(indent + "  " + styled(Tr::tr("found:    %1").arg(found)));
    }
}

} // namespace migrascope::cli
