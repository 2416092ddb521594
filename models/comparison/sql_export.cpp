#include "models/authoring/author.h"
#include "models/comparison/exports.h"
#include "models/comparison/sql_planner.h"
#include "models/schema/ddl/comments.h"
#include "models/schema/ddl/ddl.h"
#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/sql_text.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope {
namespace {

QString remark(const QString &sentence)
{
    return ddl::commented(ddl::onOneLine(sentence));
}

QString scriptOf(const QStringList &heading, const QStringList &blocks)
{
    QStringList remarks;
    std::ranges::transform(heading, std::back_inserter(remarks), remark);
    QStringList all{remarks.join('\n')};
    for (const QString &block : blocks) {
        if (!block.trimmed().isEmpty())
            all << block.trimmed();
    }
    return all.join("\n\n") + '\n';
}

const SqlPlanner *plannerOf(const History &history)
{
    return history.dialect ? dynamic_cast<const SqlPlanner *>(history.author.get()) : nullptr;
}

QStringList warningsAbout(const Moment &moment)
{
    if (!failsGoingUp(*moment.history))
        return {};
    return {Tr::tr("%1 has errors, so a database may never reach this schema.").arg(moment.history->name)};
}

bool isAttachment(const Comparison &comparison, ObjectId id)
{
    const NamedObjectPtr object =
        comparison.after.object(id) ? comparison.after.object(id) : comparison.before.object(id);
    return object && ddl::isOutsideSql(comparison.to.history->dialect->dialect, *object);
}

/// Each change in words, with what it leads to.
QString inComments(const Comparison &comparison, bool onlyAttachments)
{
    QStringList lines;
    for (const Change &change : comparison.changes) {
        const ChangeDescription description = describe(change);
        if (onlyAttachments && !isAttachment(comparison, description.id))
            continue;
        lines << ddl::onOneLine(description.summary);
        QString details = description.verb == Verb::Add ? description.after : QString();
        if (description.verb == Verb::Alter)
            details = Tr::tr("before: %1\nafter:  %2").arg(description.before, description.after);
        else if (description.verb == Verb::Add && description.isWholeTable)
            details = ddl::definitionOf(comparison.after, description.id, comparison.afterNotation);
        if (!details.isEmpty())
            lines << "    " + details.trimmed().replace('\n', "\n    ");
    }
    return lines.isEmpty() ? QString() : ddl::commented(lines.join('\n'));
}

/// What the runner sends, migration by migration.
tl::expected<QStringList, QString> runnersSql(const History &history, int first, int end)
{
    QStringList blocks;
    for (int i = first; i < end; ++i) {
        const auto texts = history.author->sql(history, i, Direction::Up);
        if (!texts)
            return tl::make_unexpected(texts.error());
        QStringList lines{remark(history.migrations[i].id + ' ' + history.migrations[i].name)};
        for (const SqlText &text : *texts)
            lines << text.text.trimmed();
        blocks << lines.join('\n');
    }
    return blocks;
}

/// The statements, after those for what the runner or the settings provide and an empty database lacks.
QString afterWhatIsProvided(const History &history, const QString &statements)
{
    const Dialect dialect = history.dialect->dialect;
    const QSet<QString> words = ddl::wordsIn(statements);
    QStringList lines;
    for (const ObjectId id : ddl::inReadingOrder({}, history.initial)) {
        const NamedObjectPtr object = history.initial.object(id);
        const QString name = object ? object->name : history.initial.table(id)->name;
        const bool isNamed = words.contains(ddl::wordsIn(name));
        if (object && object->kind == NamedObject::Kind::Extension)
            lines << "CREATE EXTENSION IF NOT EXISTS " + ddl::quoted(dialect, name) + ';';
        else if (object && object->kind == NamedObject::Kind::Namespace && isNamed)
            lines << "CREATE SCHEMA IF NOT EXISTS " + ddl::quoted(dialect, name) + ';';
        else if (isNamed)
            lines << ddl::definitionOf(history.initial, id, notationOf(history));
    }
    return lines.join('\n') + "\n\n" + statements;
}

QString whyNoStatements(const Comparison &comparison)
{
    for (const HistoryPtr &history : {comparison.from.history, comparison.to.history}) {
        if (notationOf(*history).isNeutral)
            return Tr::tr("%1 has its own types, so these changes are described, not written as SQL.")
                .arg(history->formatName);
        if (!plannerOf(*history))
            return Tr::tr("%1 cannot be read well enough to write SQL for it.").arg(history->name);
    }
    return Tr::tr("The histories are for different engines, so these changes are described, not written as SQL.");
}

} // namespace

QString sqlOf(const Comparison &comparison)
{
    const Moment &from = comparison.from;
    const Moment &to = comparison.to;
    const History &history = *to.history;
    QStringList heading = QStringList(comparison.title()) + comparison.doubts() + warningsAbout(to);
    const SqlPlanner *planner = plannerOf(history);
    if (planner && plannerOf(*from.history) && from.history->dialect->dialect == history.dialect->dialect) {
        heading.insert(1, Tr::tr("For %1. It changes the schema only, and leaves the runner's records as they are.")
                              .arg(dialectName(history.dialect->dialect)));
        if (comparison.isAcrossHistories())
            heading << Tr::tr("Two histories are paired by name: what was renamed is dropped, with its data.");
        const QString statements = planner->sqlBetween(from, to);
        const QString attachments = inComments(comparison, true);
        if (statements.isEmpty())
            heading << Tr::tr("No statement is needed.");
        return scriptOf(heading, {statements, attachments.isEmpty() ? QString()
                                                                    : remark(Tr::tr("No statement above does these:")) +
                                                                          '\n' + attachments});
    }
    if (history.dialect && history.author && !comparison.isAcrossHistories() && from.applied < to.applied) {
        const auto blocks = runnersSql(history, from.applied, to.applied);
        if (blocks) {
            heading << Tr::tr("What %1 runs on %2, migration by migration, without its own records.")
                           .arg(history.formatName, dialectName(history.dialect->dialect));
            return scriptOf(heading, *blocks);
        }
        heading << blocks.error();
    }
    heading << (comparison.changes.empty() ? Tr::tr("No changes.") : whyNoStatements(comparison));
    return scriptOf(heading + comparison.setAside, {inComments(comparison, false)});
}

QString sqlOf(const Moment &moment)
{
    const History &history = *moment.history;
    const Moment start{moment.history, 0};
    const SqlPlanner *planner = plannerOf(history);
    QStringList heading{Tr::tr("The schema of %1 at %2").arg(history.name, moment.text())};
    if (planner)
        heading << Tr::tr("For an empty %1 database.").arg(dialectName(history.dialect->dialect));
    else if (notationOf(history).isNeutral)
        heading
            << Tr::tr("The types are those of %1, so this is for reading: no engine runs it.").arg(history.formatName);
    else
        heading << Tr::tr("%1 cannot be read well enough to write SQL for it.").arg(history.name);
    heading << compare(start, moment).doubts() << warningsAbout(moment);

    QStringList blocks;
    QStringList attachments;
    const Schema &schema = moment.schema();
    for (const ObjectId id : ddl::inReadingOrder({}, schema)) {
        const NamedObjectPtr object = schema.object(id);
        if (!planner)
            blocks << ddl::definitionOf(schema, id, notationOf(history));
        else if (object && ddl::isOutsideSql(history.dialect->dialect, *object))
            attachments << ddl::definitionOf(schema, id, notationOf(history));
    }
    if (planner)
        blocks << afterWhatIsProvided(history, planner->sqlBetween(start, moment));
    if (!attachments.isEmpty())
        blocks << remark(Tr::tr("No statement above makes these:")) + '\n' + attachments.join('\n');
    return scriptOf(heading, blocks);
}

} // namespace migrascope
