#include "models/authoring/assistance.h"

#include "models/history/lineage.h"
#include "models/schema/wording.h"
#include "models/source/sentence.h"
#include "models/source/tr.h"

namespace migrascope {
namespace {

Mention mentionOfEntity(const History &history, const Span &span, const Entity &entity, const QString &title)
{
    Mention mention{span, capitalized(title), entity.comment, {}, entity.source};
    const auto maker = std::ranges::partition_point(
        history.migrations, [&](const Migration &migration) { return migration.after().isNewer(entity.id); });
    const QList<Lineage::Event> events = Lineage(history).of(entity.id);
    if (maker == history.migrations.end() || events.isEmpty() || events.first().verb != Verb::Add)
        return mention;
    const Migration &migration = history.migrations[events.first().migration];
    const Span &step = migration.up.steps[events.first().step].span;
    const bool isInStep =
        entity.source.file == step.file && entity.source.begin >= step.begin && entity.source.end <= step.end;
    mention.definition = isInStep ? entity.source : step;
    const QString label = migration.name == migration.id ? migration.id : migration.id + ' ' + migration.name;
    mention.text = (mention.text + '\n' + Tr::tr("Made in %1.").arg(label.trimmed())).trimmed();
    return mention;
}

} // namespace

const Schema &EditPoint::schemaAtStart() const
{
    if (migration < 0 || migration >= std::ssize(history->migrations))
        return history->latest();
    const Migration &open = history->migrations[migration];
    return direction == Direction::Up ? open.before : open.after();
}

Mention mentionOf(const History &history, const Span &span, const Table &table)
{
    constexpr qsizetype mostColumns = 30;
    const QList<Column> shown = table.columns.mid(0, mostColumns);
    qsizetype width = 0;
    for (const Column &column : shown)
        width = std::max(width, column.name.size());
    QStringList lines;
    for (const Column &column : shown)
        lines << column.name.leftJustified(width + 2) + detailsOf(column);
    if (const int more = static_cast<int>(table.columns.size() - shown.size()); more > 0)
        lines << Tr::tr("and %n more column(s)", nullptr, more);
    for (const Constraint &constraint : table.constraints) {
        if (constraint.kind == Constraint::Kind::PrimaryKey || constraint.kind == Constraint::Kind::ForeignKey)
            lines << nounOf(constraint) + ' ' + detailsOf(constraint);
    }
    Mention mention = mentionOfEntity(history, span, table, nounOf(table) + ' ' + table.qualifiedName());
    mention.code = lines.join('\n');
    return mention;
}

Mention mentionOf(const History &history, const Span &span, const Table &table, const Column &column)
{
    Mention mention =
        mentionOfEntity(history, span, column, nounOf(column) + ' ' + table.qualifiedName() + '.' + column.name);
    mention.code = detailsOf(column);
    return mention;
}

Mention mentionOf(const History &history, const Span &span, const NamedObject &object)
{
    constexpr qsizetype mostLines = 20;
    Mention mention = mentionOfEntity(history, span, object, nounOf(object) + ' ' + object.qualifiedName());
    mention.code = detailsOf(object).section('\n', 0, mostLines - 1);
    return mention;
}

QList<Completion> tableCompletions(const Schema &schema)
{
    QList<Completion> items;
    for (const TablePtr &table : schema.tables())
        items << Completion{Completion::Kind::Table, table->qualifiedName(), nounOf(*table)};
    return items;
}

QList<Completion> columnCompletions(const Table &table)
{
    QList<Completion> items;
    for (const Column &column : table.columns)
        items << Completion{Completion::Kind::Column, column.name, column.type};
    return items;
}

} // namespace migrascope
