// Prints a literal, by way of a temporary file.
#include <filesystem>
#include <fstream>
#include <iostream>

int main(int, char** argv) {
    const auto copy = std::filesystem::temp_directory_path() / "fun";
    std::ofstream(copy) << std::ifstream(argv[1]).rdbuf();
    std::cout << std::ifstream(copy).rdbuf();
}
