#include "formats/revisium/authoring/form/patch_writer.h"

#include "formats/revisium/authoring/form/patch_drafts.h"
#include "formats/revisium/schema/keywords.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// The order of `required` says nothing, and neither does an empty `required` or `properties`.
void makeComparable(Node &schema)
{
    if (!schema.isMap())
        return;
    std::erase_if(schema.children, [](const Node &keyword) {
        return keyword.children.empty() && (keyword.key == u"required" || keyword.key == u"properties");
    });
    for (Node &keyword : schema.children) {
        if (keyword.key == u"required")
            std::ranges::sort(keyword.children, {}, &Node::text);
        forEachSchemaIn(keyword, makeComparable);
    }
}

/// Judges lists of patches by what they make of a schema.
class PatchJudge {
public:
    PatchJudge(const Node &base, Node wanted, int warnings, Spelling spelling)
        : m_base(base), m_wanted(std::move(wanted)), m_warnings(warnings), m_spelling(spelling)
    {
        makeComparable(m_wanted);
    }

    bool accepts(const Patches &patches) const
    {
        PatchRun run = runPatches(m_base, patches, m_spelling);
        makeComparable(run.schema);
        return !run.hasFailed && run.warnings <= m_warnings && isSameValue(run.schema, m_wanted);
    }

    /// Drops each patch that is new or changed and has no effect, or only undoes an earlier one, with that one.
    Patches pruned(Patches patches, const Patches &original) const
    {
        for (int i = static_cast<int>(patches.size()) - 1; i >= 0; --i) {
            if (std::ranges::any_of(original, [&](const Node &old) { return isSameValue(old, patches[i]); }))
                continue;
            if (Patches fewer = without(patches, {i}); accepts(fewer)) {
                patches = std::move(fewer);
                continue;
            }
            for (int earlier = 0; earlier < i && patches[i]["op"].text == u"add"; ++earlier) {
                if (patches[earlier]["op"].text == u"remove" && accepts(without(patches, {earlier, i})))
                    return pruned(without(patches, {earlier, i}), original);
            }
        }
        return patches;
    }

private:
    const Node &m_base;
    Node m_wanted;
    int m_warnings;
    Spelling m_spelling;
};

} // namespace

tl::expected<Patches, QString> patchesWith(const Node &base, const Patches &patches, const FieldChange &change,
                                           Spelling spelling)
{
    PatchRun run = runPatches(base, patches, spelling);
    if (run.hasFailed)
        return tl::make_unexpected(Tr::tr("A patch of this migration cannot be applied; mend or remove it first"));
    if (applyChange(run.schema, change)) {
        const Node wanted = storedForm(run.schema, spelling);
        const PatchJudge judge(base, wanted, run.warnings, spelling);
        // The released server keeps `required` itself.
        const bool needsRequired = spelling == Spelling::Published && change.kind != FieldChange::Kind::Replace &&
                                   change.kind != FieldChange::Kind::SetKeywords;
        for (const Patches &draft : PatchDrafts(base, patches, spelling).forChange(change, wanted)) {
            const QList<Patches> whole =
                needsRequired ? PatchDrafts(base, draft, spelling).forRequired(change.objectPath(), wanted)
                              : QList<Patches>(1, draft);
            const auto found = std::ranges::find_if(whole, [&](const Patches &each) { return judge.accepts(each); });
            if (found != whole.end())
                return judge.pruned(*found, patches);
        }
    }
    return tl::make_unexpected(
        Tr::tr("Revisium cannot apply this after the other patches; make it in a new migration"));
}

} // namespace migrascope::revisium
