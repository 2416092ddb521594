#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "app/formats.h"
#include "models/authoring/author.h"
#include "models/source/saving.h"
#include "models/source/tr.h"

#include <QDir>
#include <QJsonArray>

namespace migrascope::cli {
namespace {

tl::expected<Answers, QString> givenAnswers(const QStringList &settings)
{
    Answers answers;
    for (const QString &setting : settings) {
        if (!setting.contains('='))
            return tl::make_unexpected(Tr::tr("--set takes KEY=VALUE, not \"%1\"").arg(setting));
        answers.insert(setting.section('=', 0, 0), setting.section('=', 1));
    }
    return answers;
}

/// The suggestion stands in for an answer that was not given. An answer may bring further questions.
tl::expected<Answers, QString> completeAnswers(const History &history, const Answers &given)
{
    Answers answers;
    for (QList<Question> asked = history.author->questions(history, answers);;
         asked = history.author->questions(history, answers)) {
        const auto open = std::ranges::find_if(asked, [&](const Question &each) { return !answers.contains(each.id); });
        if (open == asked.end())
            break;
        const QString answer = given.value(open->id, open->suggested);
        if (!open->choices.isEmpty() && !open->choices.contains(answer)) {
            return tl::make_unexpected(
                Tr::tr("--set %1=VALUE (%2) must be one of %3").arg(open->id, open->label, open->choices.join(", ")));
        }
        answers.insert(open->id, answer);
    }
    for (const QString &id : given.keys()) {
        if (answers.contains(id))
            continue;
        QStringList known = answers.keys();
        known.sort();
        return tl::make_unexpected(known.isEmpty()
                                       ? Tr::tr("A new %1 migration takes no --set").arg(history.formatName)
                                       : Tr::tr("--set takes %1 here, not \"%2\"").arg(known.join(", "), id));
    }
    return answers;
}

EditResult nextMigration(const History &history, const QString &name, const Answers &given)
{
    return authorOf(history).and_then([&](const Author *author) {
        return completeAnswers(history, given).and_then([&](const Answers &answers) {
            return author->newMigration(history, {name, answers});
        });
    });
}

EditResult firstMigration(Invocation &call, const QString &name)
{
    const Formats formats = allFormats();
    const auto format = std::ranges::find(formats, call.loadOptions().formatId, &Format::id);
    const std::optional<Dialect> dialect = call.loadOptions().dialect;
    const QList<Dialect> dialects = (*format)->dialects();
    if (dialect && !dialects.isEmpty() && !dialects.contains(*dialect))
        return tl::make_unexpected(Tr::tr("%1 does not run on %2").arg((*format)->name(), dialectName(*dialect)));
    return (*format)->newHistory(QDir::cleanPath(QDir().absoluteFilePath(call.path())), name,
                                 dialect || dialects.isEmpty() ? dialect : dialects.first());
}

EditResult plan(Invocation &call, const QString &name)
{
    const auto given = givenAnswers(call.parser().values("set"));
    if (!given)
        return tl::make_unexpected(given.error());
    const auto workspace = call.loadAll();
    if (workspace)
        return onlyHistoryOf(*workspace).and_then([&](const HistoryPtr &history) {
            return nextMigration(*history, name, *given);
        });
    if (call.loadOptions().formatId.isEmpty())
        return tl::make_unexpected(Tr::tr("%1. To start a history there, add --format").arg(workspace.error()));
    if (!given->isEmpty())
        return tl::make_unexpected(Tr::tr("A new history takes no --set"));
    return firstMigration(call, name);
}

Outcome create(Invocation &call)
{
    if (call.operands().size() != 1 || call.operands().first().trimmed().isEmpty())
        return tl::make_unexpected(Tr::tr("new takes a PATH and one NAME, as in: new . add_orders"));
    const EditResult edit = plan(call, call.operands().first());
    if (const auto saved = edit.and_then([](const Edit &each) { return commit(each); }); !saved)
        return tl::make_unexpected(saved.error());

    QStringList paths;
    for (const Edit::NewFile &file : edit->newFiles)
        paths << shownPath(file.path);
    for (const TextEdit &text : edit->texts)
        paths << shownPath(text.span.path());
    paths.removeDuplicates();
    if (call.wantsJson())
        printJson({{"files", QJsonArray::fromStringList(paths)}});
    for (const QString &path : call.wantsJson() ? QStringList() : paths)
        printLine(styled(path));
    return ExitStatus::Done;
}

} // namespace

Command newCommand()
{
    return {
        .name = "new",
        .summary = Tr::tr("Creates the next migration and prints its files. With --format, it can start a history."),
        .operands = "NAME",
        .options = {{"set", Tr::tr("Revisium and Depot: what the migration is about. May be repeated."), "KEY=VALUE"}},
        .run = create};
}

} // namespace migrascope::cli
