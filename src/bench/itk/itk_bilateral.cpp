// Replaces a volume of raw floats by ITK's bilateral filter of it, and prints the seconds that the filter took.
// Arguments: file, width, height, depth, sigma, range sigma, threads.
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

#include <itkBilateralImageFilter.h>
#include <itkMultiThreaderBase.h>

int main(int argc, char **argv) {
    if (argc != 8) {
        return 2;
    }
    using Volume = itk::Image<float, 3>;
    itk::MultiThreaderBase::SetGlobalDefaultNumberOfThreads(std::stoi(argv[7]));
    Volume::SizeType size = {{std::stoul(argv[2]), std::stoul(argv[3]), std::stoul(argv[4])}};
    Volume::Pointer volume = Volume::New();
    volume->SetRegions(size);
    volume->Allocate();
    std::ifstream file(argv[1], std::ios::binary);
    if (!file.read(reinterpret_cast<char *>(volume->GetBufferPointer()), sizeof(float) * size[0] * size[1] * size[2])) {
        return 1;
    }
    auto filter = itk::BilateralImageFilter<Volume, Volume>::New();
    filter->SetInput(volume);
    filter->SetDomainSigma(std::stod(argv[5]));
    filter->SetRangeSigma(std::stod(argv[6]));
    auto start = std::chrono::steady_clock::now();
    filter->Update();
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << std::endl;
    std::ofstream(argv[1], std::ios::binary)
        .write(reinterpret_cast<char *>(filter->GetOutput()->GetBufferPointer()), sizeof(float) * size[0] * size[1] * size[2]);
}
