#include "formats/rorm/authoring/rehash.h"

#include "formats/document/toml_editing.h"
#include "formats/rorm/hash/hash_checker.h"
#include "models/source/tr.h"

namespace migrascope::rorm {

QString whyNoHash(const Link &link)
{
    const QString name = link.file->file->fileName();
    if (!link.file->hasSoundOperations())
        return Tr::tr("The hash of %1 cannot be computed until its errors are mended").arg(name);
    return link.runs() ? QString() : Tr::tr("%1 does not run, so it leaves no models to hash").arg(name);
}

EditResult rehashed(const Loaded &loaded, const QList<int> &migrations)
{
    Edit edit;
    QSet<int> left(migrations.begin(), migrations.end());
    Rehearsal rehearsal(loaded.engine);
    HashChecker hashes(loaded.currentModels.get(), false);
    for (int i = 0; i < std::ssize(loaded.chain) && !left.isEmpty(); ++i) {
        const Link &link = loaded.chain[i];
        rehearsal.run(link);
        if (!left.remove(i))
            continue;
        if (const QString reason = whyNoHash(link); !reason.isEmpty())
            return tl::make_unexpected(reason);
        const MigrationFile &file = *link.file;
        const QString hash =
            hashes.hashToWrite(file.hash.text, rehearsal.models(), file.isPublished, &link == &loaded.chain.back());
        TomlEditor editor(file.file);
        editor.set({"Migration", "Hash"}, textNode(hash));
        EditResult written = editor.finish();
        if (!written)
            return written;
        edit += *written;
    }
    return edit;
}

QString hashAtEnd(const Loaded &loaded, const QString &before, bool isPublished)
{
    Rehearsal rehearsal(loaded.engine);
    for (const Link &link : loaded.chain)
        rehearsal.run(link);
    return HashChecker(loaded.currentModels.get(), false).hashToWrite(before, rehearsal.models(), isPublished, true);
}

} // namespace migrascope::rorm
