#include "formats/hasura/authoring/undo/down_files.h"

#include "formats/hasura/authoring/undo/down_text.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::hasura {
namespace {

/// Empty if nothing stands in the way.
QString obstacleToDown(const Record &record, const History &history, const PlannedMigration &migration)
{
    if (!record.isReplayed())
        return Tr::tr("The SQL of this history is not analysed, so no down can be worked out");
    if (migration.up.isEmpty())
        return Tr::tr("This migration has no up to undo yet");
    for (const Diagnostic &each : history.diagnostics) {
        if (each.migration == migration.id && each.rule == rule::duplicateVersion)
            return Tr::tr("Two migrations have version %1, so renumber one of them first").arg(migration.id);
        if (each.migration == migration.id && each.rule == rule::syntax && each.severity == Severity::Error &&
            each.direction == Direction::Up)
            return Tr::tr("The up has a syntax error in line %1, so mend that first").arg(each.span.start().line);
    }
    for (const ScriptFile *file : migration.up + migration.down) {
        const bool isUp = file->listed.name.direction == Direction::Up;
        if (!file->source->readError().isEmpty() || (isUp && file->unread.isValid()))
            return Tr::tr("%1 cannot be read").arg(file->source->fileName());
    }
    return {};
}

void writeDownFile(const PlannedMigration &migration, const QString &extension, QString text, Edit &edit)
{
    const ScriptFiles present = migration.editable(Direction::Down);
    const auto found =
        std::ranges::find(present, extension, [](const ScriptFile *file) { return file->listed.name.extension; });
    const ScriptFile &up = *migration.up.first();
    if (found == present.end()) {
        const QString stem = up.listed.path.chopped(QString("up.").size() + up.listed.name.extension.size());
        if (!text.isEmpty())
            edit.newFiles +=
                {stem + "down." + extension,
                 up.source->lineEnding() == "\r\n" ? text.replace("\r\n", "\n").replace(u'\n', "\r\n") : text};
        return;
    }
    const SourceFilePtr &file = (*found)->source;
    if (!text.isEmpty() || !(*found)->isEmpty)
        edit.texts += editsToReach(Span::whole(file), text.isEmpty() && extension == u"yaml" ? "[]\n" : text);
    // The server cannot run SQL that is saved in another way.
    if (extension == u"sql" && (file->hasByteOrderMark() || file->encoding() != Encoding::Utf8))
        edit.reencoded += file;
}

} // namespace

EditResult downFiles(const Record &record, const History &history, int migration)
{
    const PlannedMigration &planned = record.plan.at(migration);
    if (const QString obstacle = obstacleToDown(record, history, planned); !obstacle.isEmpty())
        return tl::make_unexpected(obstacle);
    const DownText text = downTextOf(record, history, migration);
    Edit edit;
    writeDownFile(planned, "yaml", text.yaml, edit);
    writeDownFile(planned, "sql", text.sql, edit);
    return edit;
}

} // namespace migrascope::hasura
