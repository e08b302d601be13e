#include "results/file.hpp"

#include <fmt/format.h>

#include <limits>
#include <stdexcept>

#include "results/layout.hpp"
#include "results/seal.hpp"

namespace satchel {
namespace {

std::string instance_path(int index) { return fmt::format("instances/{}", index); }

std::string run_path(RunKey key) {
  return fmt::format("instances/{}/runs/{}", key.instance, key.run);
}

Record instance_columns() { return {{"name", ""}, {"n", std::int64_t{}}, {"m", std::int64_t{}}}; }

Record summary_row(RunKey key, const Record& of_instance, const Record& of_run) {
  Record row{{"instance", std::int64_t{key.instance}}, {"run", std::int64_t{key.run}}};
  row.insert(row.end(), of_instance.begin(), of_instance.end());
  row.insert(row.end(), of_run.begin(), of_run.end());
  return row;
}

Record summary_header() {
  return summary_row({}, instance_columns(), layout::run_attributes({}, {}, 0));
}

std::int64_t stored_version(const hdf5::Object& root) {
  return field_of<std::int64_t>(root.attributes({{"format_version", std::int64_t{}}}),
                                "format_version");
}

int stored_index(const Record& row, std::string_view name) {
  const auto index = field_of<std::int64_t>(row, name);
  layout::require(index >= 0 && index < std::numeric_limits<int>::max(), "the summary");
  return static_cast<int>(index);
}

}  // namespace

ResultFile::ResultFile() : root_(std::make_unique<hdf5::Object>(hdf5::Object::new_file())) {
  root_->set_attributes({{"format_version", format_version}, {"program", "satchel"}});
  root_->add_group("instances");
}

ResultFile::ResultFile(std::span<const char> image)
    : root_(std::make_unique<hdf5::Object>(hdf5::Object::open_file(unsealed(image)))) {
  const std::int64_t version = stored_version(*root_);
  if (version != format_version) {
    throw std::runtime_error(fmt::format("its format version is {}, and this satchel reads {}",
                                         version, format_version));
  }
  const hdf5::Sheet rows = root_->sheet("summary", summary_header());
  for (std::size_t i = 0; i < rows.row_count(); ++i) {
    const Record row = rows.row(i);
    summary_[{stored_index(row, "instance"), stored_index(row, "run")}] = row;
  }
  root_->remove("summary");
}

ResultFile::ResultFile(ResultFile&&) noexcept = default;
ResultFile& ResultFile::operator=(ResultFile&&) noexcept = default;
ResultFile::~ResultFile() = default;

bool ResultFile::has_instance(int index) const { return root_->has(instance_path(index)); }

Instance ResultFile::instance(int index) const {
  return layout::read_instance(root_->group(instance_path(index)));
}

Run ResultFile::run(RunKey key) const {
  if (running_.contains(key)) return running_.at(key).run;
  return layout::read_run(root_->group(run_path(key)), profit_places(key.instance));
}

void ResultFile::add_instance(int index, const Instance& instance, const Source& source) {
  layout::write_instance(root_->add_group(instance_path(index)), instance, source);
}

void ResultFile::put_run(RunKey key, const Run& run, const Setup& setup) {
  if (run.is_checkpoint()) {
    running_[key] = {run, setup};
  } else {
    running_.erase(key);
    encode_run(*root_, key, run, setup);
  }
  summary_[key] =
      summary_row(key, root_->group(instance_path(key.instance)).attributes(instance_columns()),
                  layout::run_attributes(run, setup, profit_places(key.instance)));
}

std::vector<char> ResultFile::image(const Record& attributes) const {
  const hdf5::Object copy = hdf5::Object::open_file(root_->image());
  return complete(copy, attributes);
}

std::vector<char> ResultFile::last_image(const Record& attributes) {
  return complete(*root_, attributes);
}

int ResultFile::profit_places(int instance) const {
  const auto scales = root_->integers(instance_path(instance) + "/scales");
  layout::require(!scales.empty() && scales[0] >= 0 && scales[0] <= max_digits, "scales");
  return static_cast<int>(scales[0]);
}

void ResultFile::encode_run(const hdf5::Object& root, RunKey key, const Run& run,
                            const Setup& setup) const {
  root.remove(run_path(key));
  layout::write_run(root.add_group(run_path(key)), run, setup, profit_places(key.instance));
}

std::vector<char> ResultFile::complete(const hdf5::Object& root, const Record& attributes) const {
  root.set_attributes(attributes);
  for (const auto& [key, checkpoint] : running_) {
    encode_run(root, key, checkpoint.run, checkpoint.setup);
  }
  hdf5::Sheet rows{summary_header()};
  for (const auto& entry : summary_) rows.add_row(entry.second);
  root.write_sheet("summary", rows);
  std::vector<char> bytes = root.image(seal_bytes);
  check_opens(bytes);
  return sealed(std::move(bytes));
}

// A new image replaces the only copy of earlier results, so it must first be seen to open.
void ResultFile::check_opens(std::span<const char> image) const {
  const hdf5::Object root = hdf5::Object::view_file(image);
  layout::require(stored_version(root) == format_version, "the new file's version");
  layout::require(root.shape("summary") == hdf5::Shape{summary_.size()}, "the new file's summary");
  for (const auto& entry : summary_) root.group(run_path(entry.first));
}

}  // namespace satchel
