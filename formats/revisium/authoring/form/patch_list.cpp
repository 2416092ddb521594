#include "formats/revisium/authoring/form/patch_list.h"

#include "formats/revisium/replay/documents.h"

#include <algorithm>

namespace migrascope::revisium {

QString pointerTo(const Path &path, Spelling spelling)
{
    QString pointer;
    for (QString token : path)
        pointer += '/' + (spelling == Spelling::Released ? token : token.replace('~', "~0").replace('/', "~1"));
    return pointer;
}

Path pathOf(const QString &pointer, Spelling spelling)
{
    Path path = pointer.split('/').mid(1);
    return spelling == Spelling::Released ? path : path.replaceInStrings("~1", "/").replaceInStrings("~0", "~");
}

Node newPatch(const QString &operation, const Path &path, const Node &value, Spelling spelling)
{
    Node patch = mapNode({{"op", textNode(operation)}, {"path", textNode(pointerTo(path, spelling))}});
    setMember(patch, "value", value);
    return patch;
}

PatchRun runPatches(const Node &base, const Patches &patches, Spelling spelling, qsizetype count)
{
    PatchRun run{storedForm(base, spelling)};
    QList<Path> movedTo;
    for (qsizetype i = 0; i < (count < 0 ? std::ssize(patches) : count); ++i) {
        Diagnostics ignored;
        const Patch patch = readPatch(patches[i], spelling, ignored);
        const PatchResult result =
            patch.operation ? patchDocument(run.schema, patch, spelling) : tl::make_unexpected(Diagnostic());
        run.hasFailed |= !result;
        if (!result)
            continue;
        run.warnings +=
            DiagnosticCounts::of(result->remarks).warnings + static_cast<int>(tripsOverMove(patch, movedTo, spelling));
        if (result->moved)
            movedTo << result->moved->second;
    }
    return run;
}

Trail Trail::of(const Path &path, const Patches &patches, Spelling spelling)
{
    Trail trail{.paths = QList<Path>(std::ssize(patches) + 1)};
    Path at = trail.paths.last() = path;
    bool isBorn = false;
    for (int i = static_cast<int>(patches.size()) - 1; i >= 0 && !isBorn; trail.paths[i--] = at) {
        const QString &operation = patches[i]["op"].text;
        const Path target = pathOf(patches[i]["path"].text, spelling);
        const Path source = operation == u"move" ? pathOf(patches[i]["from"].text, spelling) : target;
        if (operation == u"test")
            continue;
        if (operation == u"move" && startsWith(at, target)) {
            if (at == target)
                trail.moves.prepend(i);
            at = source + at.mid(target.size());
        } else if (operation != u"move" && at == target) {
            trail.writes.prepend(i);
            isBorn = operation != u"replace";
        } else if (startsWith(at, source)) {
            // After a move away from here, nothing was at the path.
            trail.supplier = operation == u"move" ? -1 : i;
            isBorn = true;
        } else if (startsWith(target, at) || startsWith(source, at)) {
            trail.inner.prepend(i);
        }
    }
    return trail;
}

int Trail::firstOwn() const
{
    const int end = static_cast<int>(paths.size()) - 1;
    return std::min({writes.value(0, end), moves.value(0, end), inner.value(0, end)});
}

Patches without(Patches patches, QList<int> indexes)
{
    std::ranges::sort(indexes, std::greater());
    for (const int index : std::as_const(indexes))
        patches.erase(patches.begin() + index);
    return patches;
}

} // namespace migrascope::revisium
