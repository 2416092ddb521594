#include "formats/revisium/authoring/form/patch_drafts.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// Patches that turn one list of names into another, whatever their order.
Patches listPatches(const Path &list, const QStringList &names, QStringList wanted, Spelling spelling)
{
    QList<qsizetype> gone;
    for (qsizetype i = 0; i < names.size(); ++i) {
        if (!wanted.removeOne(names[i]))
            gone.prepend(i);
    }
    Patches patches;
    for (const qsizetype index : std::as_const(gone)) {
        const Node name = wanted.isEmpty() ? Node() : textNode(wanted.takeFirst());
        patches.push_back(
            newPatch(name.exists() ? "replace" : "remove", list + Path{QString::number(index)}, name, spelling));
    }
    for (const QString &name : std::as_const(wanted))
        patches.push_back(newPatch("add", list + Path{"-"}, textNode(name), spelling));
    return patches;
}

} // namespace

QList<Patches> PatchDrafts::forChange(const FieldChange &change, const Node &wanted) const
{
    using enum FieldChange::Kind;
    if (change.kind == Add)
        return forAdd(change, wanted);
    if (change.kind == Rename)
        return forRename(change);
    if (change.kind == SetKeywords)
        return forKeywords(change, wanted);
    if (change.kind != Remove && change.kind != Replace)
        return {m_patches};

    const Trail trail = Trail::of(change.path, m_patches, m_spelling);
    const QList<int> outdated = trail.writes + trail.inner + (change.kind == Remove ? trail.moves : QList<int>());
    const Node value = change.kind == Remove ? Node() : change.value;
    QList<Patches> drafts = folded(trail, without(m_patches, outdated), change);
    drafts.append(rewritten(trail, value));
    drafts.append(appended(newPatch(value.exists() ? "replace" : "remove", change.path, value, m_spelling)));
    return drafts;
}

Node PatchDrafts::valueBefore(int index, const Path &path) const
{
    return nodeAt(runPatches(m_base, m_patches, m_spelling, index).schema, path);
}

Patches PatchDrafts::appended(const Node &patch) const
{
    Patches patches = m_patches;
    patches.push_back(patch);
    return patches;
}

/// Makes the change inside the value of the patch that brought the node, if it can. `patches` may lack later ones.
QList<Patches> PatchDrafts::folded(const Trail &trail, const Patches &patches, const FieldChange &change) const
{
    if (trail.supplier < 0 || !m_patches[trail.supplier]["value"].exists())
        return {};
    const Path &path = trail.paths[trail.supplier];
    // The server leaves rows alone when it replaces an object with an object, so a field that had data before needs
    // a patch of its own, and so does a new field of such an object.
    const Node holder =
        valueBefore(trail.supplier, change.kind == FieldChange::Kind::Add ? path.first(path.size() - 1) : path);
    if (m_spelling == Spelling::Released && holder.exists())
        return {};
    Patches draft = patches;
    FieldChange inside = change;
    inside.path = path.mid(pathOf(draft[trail.supplier]["path"].text, m_spelling).size());
    return applyChange(*findChild(draft[trail.supplier], "value"), inside) ? QList<Patches>(1, draft)
                                                                           : QList<Patches>();
}

/// One patch in place of all that made the value, where the first of them stood: the server mishandles a `replace` or
/// `remove` after a `move`.
Patches PatchDrafts::rewritten(const Trail &trail, const Node &value) const
{
    const int place = trail.firstOwn();
    const Path &path = trail.paths[place];
    const bool existed = valueBefore(place, path).exists();
    Patches draft = without(m_patches, trail.writes + trail.inner + (value.exists() ? QList<int>() : trail.moves));
    if (!existed && !value.exists())
        return draft;
    Node patch = newPatch(!value.exists() ? "remove" : existed ? "replace" : "add", path, value, m_spelling);
    if (trail.writes.contains(place) && !m_patches[place]["from"].exists()) {
        const Node fresh = std::exchange(patch, m_patches[place]);
        setMember(patch, "op", fresh["op"]);
        setMember(patch, "value", value);
    }
    draft.insert(draft.begin() + place, patch);
    return draft;
}

QList<Patches> PatchDrafts::forAdd(const FieldChange &change, const Node &wanted) const
{
    const Trail trail = Trail::of(change.path, m_patches, m_spelling);
    const Path fields = change.path.first(change.path.size() - 1);
    QList<Patches> drafts;
    if (trail.writes.isEmpty())
        drafts += folded(trail, m_patches, change);
    drafts.append(appended(valueBefore(static_cast<int>(m_patches.size()), fields).exists()
                               ? newPatch("add", change.path, change.value, m_spelling)
                               : newPatch("add", fields, nodeAt(wanted, fields), m_spelling)));
    return drafts;
}

/// Gives the field its new name in patch `index`, which names it, and in all later ones.
Patches PatchDrafts::renamedFrom(int index, const Trail &trail, const QString &name) const
{
    Patches draft = m_patches;
    for (int i = index; i < std::ssize(draft); ++i) {
        for (const QString &key : QStringList{"from", "path"}) {
            const Path &field = trail.paths[key == u"from" ? i : i + 1];
            Path path = pathOf(draft[i][key].text, m_spelling);
            if ((i == index && key == u"from") || !startsWith(path, field))
                continue;
            path[field.size() - 1] = name;
            setMember(draft[i], key, textNode(pointerTo(path, m_spelling)));
        }
    }
    return draft;
}

QList<Patches> PatchDrafts::forRename(const FieldChange &change) const
{
    const QString &name = change.value.text;
    const Trail trail = Trail::of(change.path, m_patches, m_spelling);
    const bool isAdded = !trail.writes.isEmpty() && m_patches[trail.writes.first()]["op"].text != u"replace";
    QList<Patches> drafts;
    if (const int namer = trail.moves.isEmpty() ? (isAdded ? trail.writes.first() : -1) : trail.moves.last();
        namer >= 0) {
        drafts.append(renamedFrom(namer, trail, name));
        // The name may come free only later in the entry.
        Patches last = drafts.last();
        QList<int> own = trail.writes + trail.inner + trail.moves;
        own.removeIf([&](int index) { return index < namer; });
        std::ranges::sort(own);
        for (const int index : std::as_const(own))
            last.push_back(drafts.last()[index]);
        drafts.append(without(last, own));
    } else {
        drafts += folded(trail, m_patches, change);
    }
    const Path renamed = change.objectPath() + Path{"properties", name};
    drafts.append(appended(mapNode({{"op", textNode("move")},
                                    {"from", textNode(pointerTo(change.path, m_spelling))},
                                    {"path", textNode(pointerTo(renamed, m_spelling))}})));
    return drafts;
}

QList<Patches> PatchDrafts::forKeywords(const FieldChange &change, const Node &wanted) const
{
    const Trail trail = Trail::of(change.path, m_patches, m_spelling);
    QList<Patches> drafts;
    if (!trail.writes.isEmpty()) {
        Patches draft = m_patches;
        Node *value = findChild(draft[trail.writes.last()], "value");
        if (value && applyChange(*value, {change.kind, {}, change.value}))
            drafts.append(draft);
    }
    drafts += folded(trail, m_patches, change);

    Patches draft = m_patches;
    if (m_spelling == Spelling::Released) {
        const int place = trail.firstOwn();
        Node value = valueBefore(place, trail.paths[place]);
        applyChange(value, {change.kind, {}, change.value});
        draft.insert(draft.begin() + place, newPatch("replace", trail.paths[place], value, m_spelling));
    } else {
        for (const Node &keyword : change.value.children) {
            const Trail keywordTrail = Trail::of(change.path + Path{keyword.key}, draft, m_spelling);
            draft = PatchDrafts(m_base, draft, m_spelling).rewritten(keywordTrail, keyword);
        }
    }
    drafts.append(draft);
    drafts.append(appended(newPatch("replace", change.path, nodeAt(wanted, change.path), m_spelling)));
    return drafts;
}

QList<Patches> PatchDrafts::forRequired(const Path &object, const Node &wanted) const
{
    const Path path = object + Path{"required"};
    const Node &list = nodeAt(wanted, path);
    const Trail trail = Trail::of(path, m_patches, m_spelling);
    const auto withListPatches = [&](Patches patches) {
        const Node current = nodeAt(runPatches(m_base, patches, m_spelling).schema, path);
        std::ranges::copy(listPatches(path, textsOf(current), textsOf(list), m_spelling), std::back_inserter(patches));
        return patches;
    };

    QList<Patches> drafts{m_patches};
    for (const int index : trail.inner)
        drafts.append(without(m_patches, {index}));
    const QStringList current = textsOf(valueBefore(static_cast<int>(m_patches.size()), path));
    for (const QString &name : textsOf(list)) {
        for (const int index : current.contains(name) ? QList<int>() : trail.inner) {
            drafts.append(m_patches);
            setMember(drafts.last()[index], "value", textNode(name));
        }
    }
    if (trail.supplier >= 0) {
        Trail ofObject = trail;
        ofObject.paths[trail.supplier].removeLast();
        drafts += folded(ofObject, without(m_patches, trail.writes + trail.inner),
                         {FieldChange::Kind::SetKeywords, object, mapNode({{"required", list}})});
    }
    if (trail.writes.isEmpty()) {
        const Patches added = withListPatches(m_patches);
        if (const Patches anew = withListPatches(without(m_patches, trail.inner)); anew.size() < added.size())
            drafts.append(anew);
        drafts.append(added);
    }
    drafts.append(rewritten(trail, list));
    drafts.append(appended(newPatch("add", path, list, m_spelling)));
    return drafts;
}

} // namespace migrascope::revisium
