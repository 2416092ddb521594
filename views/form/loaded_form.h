#pragma once

#include "models/authoring/assistance.h"
#include "models/items/captions.h"
#include "views/form/form_address.h"

#include <QMap>

namespace migrascope {

/// Whether both are in the same migration and file, in whatever load and at whatever offset.
bool isSameSubject(const EditPoint &one, const EditPoint &other);

/// A form, with what it was made from.
struct LoadedForm {
    /// Its file is the text that the form edits.
    EditPoint point{};
    std::optional<Form> form{};
    /// Each stands at the narrowest part that it starts in.
    QMap<FormAddress, QList<Notice>> problems{};
    /// Set where there is nothing to edit because of an error in the text.
    std::optional<Notice> obstacle{};

    /// The text of all its sections. Not valid if there are none.
    Span extent() const;
    /// It is a later form of the same thing. In a file of many entries, a format may show just the one at the cursor.
    bool continues(const LoadedForm &earlier) const;
    /// The gravest of the problems in a section or row, those of its parts included.
    std::optional<Notice> worstIn(const FormAddress &owner) const;
};

using LoadedFormPtr = std::shared_ptr<const LoadedForm>;

/// The form for what `point` is in, as `outlines` have it. Never null. May be called on any thread.
LoadedFormPtr loadForm(const Outlines &outlines, const EditPoint &point);

/// The same for what `earlier` showed, wherever the cursor is by now.
LoadedFormPtr reloadForm(const Outlines &outlines, const LoadedForm &earlier);

/// Whether loadForm() would read the history that `loaded` came from.
bool isLoadedFrom(const LoadedForm &loaded, const Outlines &outlines);

} // namespace migrascope
