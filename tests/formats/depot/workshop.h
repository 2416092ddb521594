#pragma once

#include "models/authoring/author.h"
#include "models/source/saving.h"
#include "tests/formats/depot/support.h"
#include "tests/support/disk.h"

namespace migrascope::testing {

/// A nursery's deployed and current schemas.
inline Files nurserySchemas()
{
    const QByteArray spot = "Spot: {type: struct, properties: {row: integer, label: string}}\n";
    const QByteArray size = "Size: {type: enum, values: [SMALL, LARGE]}\n";
    const QByteArray bed = objectSchema("Bed", 1, "name: string");
    return {{"old/Spot.yml", spot},
            {"new/Spot.yml", spot},
            {"old/Size.yml", size},
            {"new/Size.yml", size},
            {"old/Bed.yml", bed},
            {"new/Bed.yml", bed},
            {"old/Plant.yml",
             objectSchema(
                 "Plant", 1,
                 "latinName: string!, sown: string, height: integer, spot: Spot, bed: Bed, tags: {array: string}")},
            {"new/Plant.yml", objectSchema("Plant", 2,
                                           "genus: string, sown: date, height: integer, size: Size, spot: Spot, stock: "
                                           "integer!, price: {decimal: {precision: 4, scale: 2}}")},
            {"new/Tree.yml", objectSchema("Tree", 1, "height: integer!, bed: Bed")}};
}

/// A package on disk that is edited, saved and loaded again.
class Workshop {
public:
    explicit Workshop(const Files &files) : project(files) { reload(); }
    /// The nursery with one migration file.
    Workshop(const QString &name, const QByteArray &migrations)
        : Workshop(nurserySchemas() + Files{{"new/migrations/" + name, migrations}})
    {
        path = "new/migrations/" + name;
    }

    void reload() { history = std::make_shared<const History>(loadHistory<depot::DepotFormat>(project.path())); }
    const Author &author() const { return *history->author; }
    SourceFilePtr file() const { return SourceFile::read(project.path(path)); }

    Form form(int offset = 0) const { return author().form({history, -1, Direction::Up, file(), offset}).value(); }

    /// Gives the message if there is no edit, or it cannot be saved.
    QString apply(const EditResult &edit)
    {
        const auto saved = edit.and_then([](const Edit &made) { return commit(made); });
        reload();
        return saved ? QString() : saved.error();
    }

    Project project;
    QString path;
    HistoryPtr history;
};

/// A field of the form's section, or the last cell of the row that starts with this name.
inline FormField fieldOf(const Form &form, const QString &label)
{
    const FormSection &section = form.sections.at(0);
    for (const FormRow &row : section.grid->rows) {
        if (row.cells.first().value == label)
            return row.cells.last();
    }
    const auto found = std::ranges::find(section.fields, label, &FormField::label);
    return found == section.fields.end() ? FormField() : *found;
}

} // namespace migrascope::testing
