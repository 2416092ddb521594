#pragma once

#include "formats/revisium/authoring/form/patch_list.h"

namespace migrascope::revisium {

/// Ways to work a change into an entry's patches, the best first. Whether one has the effect is for the caller to try.
class PatchDrafts {
public:
    PatchDrafts(const Node &base, const Patches &patches, Spelling spelling)
        : m_base(base), m_patches(patches), m_spelling(spelling)
    {
    }

    /// `wanted` is the schema that is to result. In the published spelling, `required` may be left behind.
    QList<Patches> forChange(const FieldChange &change, const Node &wanted) const;
    /// To make the `required` of an object the one in `wanted`.
    QList<Patches> forRequired(const Path &object, const Node &wanted) const;

private:
    Node valueBefore(int index, const Path &path) const;
    Patches appended(const Node &patch) const;
    QList<Patches> folded(const Trail &trail, const Patches &patches, const FieldChange &change) const;
    Patches rewritten(const Trail &trail, const Node &value) const;

    QList<Patches> forAdd(const FieldChange &change, const Node &wanted) const;
    QList<Patches> forRename(const FieldChange &change) const;
    QList<Patches> forKeywords(const FieldChange &change, const Node &wanted) const;
    Patches renamedFrom(int index, const Trail &trail, const QString &name) const;

    const Node &m_base;
    const Patches &m_patches;
    Spelling m_spelling;
};

} // namespace migrascope::revisium
