#include "models/source/saving.h"

#include "models/source/disk_transaction.h"
#include "models/source/tr.h"

#include <QMap>

namespace migrascope {

tl::expected<Save, QString> planSave(const Edit &edit)
{
    QMap<QString, std::pair<SourceFilePtr, TextEdits>> byPath;
    for (const TextEdit &text : edit.texts) {
        auto &[file, edits] = byPath[text.span.path()];
        file = text.span.file;
        edits << text;
    }
    QStringList reencoded;
    for (const SourceFilePtr &file : edit.reencoded) {
        byPath[file->path()].first = file;
        reencoded << file->path();
    }

    Save save{.moves = edit.moves};
    for (const auto &[file, edits] : std::as_const(byPath)) {
        if (const QString reason = file->readOnlyReason(); !reason.isEmpty())
            return tl::make_unexpected(Tr::tr("%1 cannot be edited. %2").arg(file->fileName(), reason.chopped(1)));
        const auto after = edited(file, edits);
        if (!after)
            return tl::make_unexpected(after.error());
        save.files.append(
            {file, reencoded.contains(file->path()) ? (*after)->withEncoding(Encoding::Utf8, false) : *after});
    }
    for (const Edit::NewFile &file : edit.newFiles)
        save.files.append({nullptr, SourceFile::fromBytes(file.path, file.text.toUtf8())});
    return save;
}

tl::expected<void, QString> commit(const Save &save)
{
    DiskTransaction transaction;
    for (const auto &[before, after] : save.files) {
        if (before && before->isSameAs(*after))
            continue;
        if (auto staged = before ? transaction.replace(*before, *after) : transaction.create(*after); !staged)
            return staged;
    }
    for (const auto &[from, to] : save.moves) {
        if (auto staged = transaction.move(from, to); !staged)
            return staged;
    }
    return transaction.commit();
}

tl::expected<void, QString> commit(const Edit &edit)
{
    return planSave(edit).and_then([](const Save &save) { return commit(save); });
}

} // namespace migrascope
