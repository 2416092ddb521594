#include "models/items/captions.h"

#include "models/source/tr.h"

#include <QDir>
#include <QRegularExpression>

namespace migrascope {

QString joinFacts(QStringList facts)
{
    facts.removeAll(QString());
    return facts.join(u" · ");
}

QString formatCaption(const History &history)
{
    if (history.variant.isEmpty())
        return history.formatName;
    return QStringLiteral("%1 (%2)").arg(history.formatName, history.variant);
}

QString shortId(const Migration &migration)
{
    static const QRegularExpression isoTime(R"(^(\d{4}-\d\d-\d\d)T(\d\d:\d\d))");
    const QRegularExpressionMatch match = isoTime.match(migration.id);
    return match.hasMatch() ? match.captured(1) + u' ' + match.captured(2) : migration.id;
}

QString titleOf(const Selection &selection)
{
    if (const Step *step = selection.selectedStep())
        return step->summary();
    if (const Migration *migration = selection.migration())
        return labelOf(*migration);
    if (selection.isWholeHistory())
        return selection.outline->history().name;
    return Tr::tr("From %1 to %2")
        .arg(labelOf(selection.outline->migration(selection.first)),
             labelOf(selection.outline->migration(selection.last)));
}

QString positionOf(const Selection &selection)
{
    const QString &history = selection.outline->history().name;
    const Migration *migration = selection.migration();
    if (selection.selectedStep()) {
        const QString pattern = selection.direction == Direction::Up ? Tr::tr("Step %1 of %2 in %3")
                                                                     : Tr::tr("Step %1 of %2 in the down of %3");
        return pattern.arg(QString::number(selection.step + 1),
                           QString::number(scriptOf(*migration, selection.direction)->steps.size()),
                           labelOf(*migration));
    }
    if (migration) {
        return Tr::tr("Migration %1 of %2 in %3")
            .arg(QString::number(selection.first + 1), QString::number(selection.outline->size()), history);
    }
    const int count = selection.to() - selection.from() + 1;
    if (selection.isWholeHistory())
        return Tr::tr("%n migration(s), first to last", nullptr, count);
    return Tr::tr("%n migration(s) in %1", nullptr, count).arg(history);
}

QString locationOf(const Span &span)
{
    return fullLocationOf(span).section(QDir::separator(), -1);
}

QString fullLocationOf(const Span &span)
{
    const QString path = QDir::toNativeSeparators(span.path());
    return !span.isValid() || span.file->text().isEmpty() ? path : path + u':' + QString::number(span.start().line);
}

QString distinctName(const SourceFile &file, const QList<SourceFilePtr> &others)
{
    for (const SourceFilePtr &other : others) {
        if (other->path() == file.path() || other->fileName() != file.fileName())
            continue;
        QStringList own = file.path().split(u'/');
        const QStringList theirs = other->path().split(u'/');
        own.remove(0, std::ranges::mismatch(std::as_const(own), theirs).in1 - own.cbegin());
        return own.size() > 2 ? own.first() + QStringLiteral("/…/") + own.last() : own.join(u'/');
    }
    return file.fileName();
}

QString contentsOf(const Schema &schema)
{
    int tables = 0;
    int views = 0;
    int others = static_cast<int>(schema.objects().size());
    for (const TablePtr &table : schema.tables()) {
        if (table->kind == Table::Kind::Structure)
            ++others;
        else
            ++(table->isView() ? views : tables);
    }
    return joinFacts({Tr::tr("%n table(s)", nullptr, tables),
                      views > 0 ? Tr::tr("%n view(s)", nullptr, views) : QString(),
                      others > 0 ? Tr::tr("%n other object(s)", nullptr, others) : QString()});
}

QString summaryOf(const Outlines &outlines)
{
    int migrations = 0;
    DiagnosticCounts counts;
    for (const OutlinePtr &outline : outlines) {
        migrations += outline->size();
        for (const Problem &problem : outline->problems())
            counts.add(problem.diagnostic->severity);
    }
    return joinFacts({Tr::tr("%n history(s)", nullptr, static_cast<int>(outlines.size())),
                      Tr::tr("%n migration(s)", nullptr, migrations), counts.text()});
}

std::optional<Notice> uncertaintyNotice(const Schema &schema)
{
    if (schema.isCertain())
        return std::nullopt;
    const Span &cause = schema.doubts().last().cause;
    const QString pattern =
        schema.doubts().size() == 1
            ? Tr::tr("The schema is uncertain from %1 on, where the effect of a statement is not known.")
            : Tr::tr("The schema is uncertain: the effect of several statements is not known. The latest is at %1.");
    return Notice{Symbol::Warning, pattern.arg(locationOf(cause)), cause};
}

std::optional<Notice> skipNotice(const Migration &migration)
{
    if (migration.skipReason.isEmpty())
        return std::nullopt;
    return Notice{Symbol::Skipped, Tr::tr("Skipped: %1").arg(migration.skipReason), migration.span};
}

std::optional<Notice> hashNotice(const Migration &migration)
{
    if (!migration.hash)
        return std::nullopt;
    const HashCheck &hash = *migration.hash;
    switch (hash.status) {
    case HashCheck::Status::Confirmed:
        return Notice{Symbol::Passed, Tr::tr("The hash %1 is confirmed.").arg(hash.stored), hash.span};
    case HashCheck::Status::Mismatch:
        return Notice{Symbol::Error, Tr::tr("The hash is %1, but should be %2.").arg(hash.stored, hash.computed),
                      hash.span};
    case HashCheck::Status::Unconfirmed:
        if (hash.stored.isEmpty())
            return Notice{Symbol::Note, Tr::tr("The hash cannot be checked until the file can be read."), hash.span};
        return Notice{Symbol::Note,
                      Tr::tr("The hash %1 is unconfirmed, which does not mean that it is wrong.").arg(hash.stored),
                      hash.span};
    case HashCheck::Status::Empty:
        break;
    }
    return Notice{Symbol::Note, Tr::tr("The hash is empty."), hash.span};
}

} // namespace migrascope
